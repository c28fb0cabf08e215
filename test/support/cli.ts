import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../main/paths.ts';

/** `npm test` has just built the CLI, and tests that. A test run by itself takes the sources as they are. */
export const cliFile = path.join(
  packageRoot,
  process.env.MEANDER_TEST_BUILD ? 'dist/cli/meander.cjs' : 'main/cli/meander.ts',
);

export const scratchFolder = () =>
  mkdtempSync(path.join(process.env.MEANDER_TEST_SCRATCH ?? tmpdir(), 'meander-'));

let ownStore: string | undefined;
const environment = (env = {}) => ({
  ...process.env,
  MEANDER_DATA_DIR: (ownStore ??= scratchFolder()),
  ...env,
});

/** Runs the CLI to its end, with a store of its own. */
export function meander(
  args: string[],
  options: { input?: string | Uint8Array; cwd?: string; env?: Record<string, string> } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliFile, ...args], {
    ...options,
    env: environment(options.env),
    maxBuffer: 1 << 28,
  });
  return { status, stdout: stdout.toString(), bytes: stdout, stderr: stderr.toString() };
}

/** Starts the CLI and leaves it running. */
export function startMeander(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [cliFile, ...args], {
    env: environment(env),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const exited = once(child, 'close').then(([code]) => code as number | null);
  return {
    child,
    exited,
    stderr: () => stderr,
    firstLine: () =>
      Promise.race([
        once(createInterface(child.stdout), 'line').then(([line]) => line as string),
        exited.then(() => Promise.reject(new Error(`meander ended early: ${stderr}`))),
      ]),
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}
