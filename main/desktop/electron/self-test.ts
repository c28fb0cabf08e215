import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { BrowserWindow, session, type WebContents } from 'electron';
import { launcherPath } from '../../../service/page-paths.ts';
import { createHandler } from '../../host/handler.ts';
import type { NodeServices } from '../../host/services.ts';
import { largeRequest } from '../../self-test/checks.ts';
import { postCounting, showsApps } from '../../self-test/in-page.ts';
import { findingLine, selfTest, type Finding } from '../../self-test/self-test.ts';
import { appOrigin, appScheme } from '../web-rules.ts';
import { guardSession } from './guards.ts';
import { pagePreferences } from './suite-window.ts';

const maxDrawMilliseconds = 30_000;

/** The launcher in a hidden window. It has a session of its own, so that its calls reach the scratch store. */
async function openLauncher(services: NodeServices): Promise<WebContents> {
  const own = session.fromPartition(`self-test-${randomUUID()}`);
  guardSession(own);
  own.protocol.handle(appScheme, createHandler(services));
  const window = new BrowserWindow({ show: false, webPreferences: { ...pagePreferences, session: own } });
  services.onClose(() => void (window.isDestroyed() || window.destroy()));
  await window.loadURL(appOrigin + launcherPath);
  return window.webContents;
}

function inPage<Args extends unknown[], Value>(
  contents: WebContents,
  work: (...args: Args) => Value,
  ...args: Args
): Promise<Awaited<Value>> {
  return contents.executeJavaScript(`(${work.toString()})(...${JSON.stringify(args)})`);
}

/** The self-test, with what only the desktop has: a sandboxed page, its preload and the private scheme. */
export function desktopSelfTest(log: (line: string) => void): Promise<Finding[]> {
  let opening: Promise<WebContents> | undefined;
  const launcher = (services: NodeServices): Promise<WebContents> => (opening ??= openLauncher(services));
  return selfTest(
    {
      async window(services) {
        const page = await launcher(services);
        if (!(await inPage(page, () => 'meander' in globalThis))) throw new Error('The preload did not run.');
        for (const deadline = Date.now() + maxDrawMilliseconds; !(await inPage(page, showsApps));) {
          if (Date.now() > deadline) throw new Error('The launcher loaded, but shows no app.');
          await setTimeout(100);
        }
        return 'the launcher loads, with its preload';
      },
      async request(services) {
        const page = await launcher(services);
        return largeRequest((path, body, counted) =>
          inPage(page, postCounting, appOrigin + path, [...body.subarray(0, -counted)], counted),
        );
      },
    },
    (finding) => log(findingLine(finding)),
  );
}
