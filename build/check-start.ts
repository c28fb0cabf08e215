import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '../main/paths.ts';

const notInClone = ['.git', 'node_modules', 'dist', 'release', 'test-results'];
const maxStartMilliseconds = 15 * 60_000;

/** Runs `npm start` in a fresh copy of the checkout, until it serves the launcher. */
export async function startsFromClone(clone: string, env: NodeJS.ProcessEnv): Promise<void> {
  const filter = (source: string): boolean => !notInClone.includes(path.relative(packageRoot, source));
  cpSync(packageRoot, clone, { recursive: true, filter });
  // In a process group of its own, since npm passes no signal on through its shell.
  const npm = spawn('npm', ['start', '--loglevel=error', '--', '--port', '0', '--no-open'], {
    cwd: clone,
    env: { ...env, MEANDER_HOST: 'browser' },
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: true,
  });
  const closed = once(npm, 'close');
  try {
    const signal = AbortSignal.timeout(maxStartMilliseconds);
    for await (const line of createInterface({ input: npm.stdout, signal })) {
      if (line.startsWith('http://127.0.0.1'))
        return assert.match(await (await fetch(line)).text(), /<script/);
    }
    assert.fail('npm start served nothing.');
  } finally {
    npm.stdout.resume();
    if (npm.pid && npm.exitCode === null) process.kill(-npm.pid);
    await closed;
  }
}
