import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { _electron, expect } from '@playwright/test';
import { packageRoot } from '../../../main/paths.ts';
import { electronBinary } from '../../../main/desktop/electron-binary.ts';
import { appOrigin } from '../../../main/desktop/web-rules.ts';
import { scratchFolder } from '../../support/cli.ts';
import { withUnixLineEnds, type Launched, type LaunchOptions } from './host.ts';

export const hasElectron = () => electronBinary() !== undefined;

export async function launchInElectron({ dataFolder, suiteFolder, env }: LaunchOptions): Promise<Launched> {
  const app = await _electron.launch({
    args: [path.join(packageRoot, 'dist/node/electron-main.js'), ...(suiteFolder ? [suiteFolder] : [])],
    env: { ...(process.env as Record<string, string>), MEANDER_DATA_DIR: dataFolder, ...env },
  });
  const child = app.process();
  // Playwright cannot reach native dialogs. Each question gets its first button, which means yes.
  await app.evaluate(({ dialog }) => {
    dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false });
  });
  const page = await app.firstWindow();
  await page.waitForURL(`${appOrigin}/**`);
  await page.setViewportSize({ width: 1280, height: 800 });
  return {
    page,
    urlOf: (pathname) => appOrigin + pathname,
    async savedFile(action) {
      const folder = scratchFolder();
      await app.evaluate(({ dialog }, prefix) => {
        dialog.showSaveDialog = async (...args: unknown[]) => {
          const { defaultPath } = args.at(-1) as { defaultPath: string };
          return { canceled: false, filePath: prefix + defaultPath.split(/[\\/]/).at(-1) };
        };
      }, folder + path.sep);
      await action();
      const finished = () => readdirSync(folder).filter((name) => !name.startsWith('.'));
      await expect.poll(finished).toHaveLength(1);
      return path.join(folder, finished()[0]);
    },
    clipboard: async () => withUnixLineEnds(await app.evaluate(({ clipboard }) => clipboard.readText())),
    async stop(how = 'quit') {
      if (how === 'quit') return app.close();
      const exited = once(child, 'exit');
      // On Windows the child is a shell, so the app is asked for its own id.
      process.kill(await app.evaluate(() => process.pid), 'SIGKILL');
      await exited;
    },
  };
}
