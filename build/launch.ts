import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import { hasDisplay } from '../main/browser/open-browser.ts';
import { packageRoot } from '../main/paths.ts';
import { electronBinary } from '../main/desktop/electron-binary.ts';
import { waitForChild } from '../main/wait-for-child.ts';
import { chooseHost } from './choose-host.ts';

const maxDownloadMs = 10 * 60_000;

function obtainElectron(): string | undefined {
  if (!electronBinary()) {
    const installer = path.join(packageRoot, 'node_modules/electron/install.js');
    spawnSync(process.execPath, [installer], { stdio: 'ignore', timeout: maxDownloadMs });
  }
  return electronBinary();
}

/** Chromium aborts on Linux where it cannot sandbox: as root, or without user namespaces (Ubuntu 24.04). */
function sandboxFlags(): string[] {
  if (process.platform !== 'linux') return [];
  if (process.getuid?.() !== 0 && spawnSync('unshare', ['-Ur', 'true']).status === 0) return [];
  console.error("This system does not allow Chromium's sandbox, so Meander starts without it.");
  return ['--no-sandbox'];
}

/** Opens the built suite in Electron, or else serves it, and gives its exit code. */
export async function launch(args: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<number> {
  const choice = chooseHost({ wanted: process.env.MEANDER_HOST, hasDisplay: hasDisplay(), obtainElectron });
  if (choice.host === 'browser' && choice.notice) console.error(choice.notice);
  const [command, ...words] =
    choice.host === 'electron'
      ? [choice.binary, path.join(packageRoot, 'dist/node/electron-main.js'), ...sandboxFlags()]
      : [process.execPath, path.join(packageRoot, 'dist/cli/meander.cjs'), 'serve'];
  // An editor built on Electron sets this in its terminal, and Electron would then start as plain Node.
  const child = spawn(command, [...words, ...args], {
    stdio: 'inherit',
    env: { ...process.env, ...env, ELECTRON_RUN_AS_NODE: undefined },
  });
  return waitForChild(child);
}
