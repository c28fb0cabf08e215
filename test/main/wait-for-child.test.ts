import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';

const helper = new URL('../../main/wait-for-child.ts', import.meta.url).href;

/** A process that runs `code` in a child, and exits with what `waitForChild` returns. */
function parentOf(code) {
  const script = `
    import { spawn } from 'node:child_process';
    import { waitForChild } from ${JSON.stringify(helper)};
    const child = spawn(process.execPath, ['-e', ${JSON.stringify(code)}], { stdio: 'inherit' });
    process.exitCode = await waitForChild(child);`;
  return spawn(process.execPath, ['--input-type=module', '-e', script]);
}

test("returns the child's exit code, or 1 when a signal killed it", async () => {
  expect(await once(parentOf('process.exit(7)'), 'exit')).toEqual([7, null]);
  expect(await once(parentOf('process.kill(process.pid, "SIGKILL")'), 'exit')).toEqual([1, null]);
});

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  'forwards %s',
  async (name) => {
    const parent = parentOf(
      `process.on('${name}', () => process.exit(5)); console.log('ready'); setTimeout(() => {}, 20_000)`,
    );
    await once(parent.stdout, 'data');
    parent.kill(name);
    expect(await once(parent, 'exit')).toEqual([5, null]);
  },
);
