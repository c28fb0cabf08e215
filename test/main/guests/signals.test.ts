import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { encodeFrame } from '../../../engine/job/wire.ts';
import { startMeander } from '../../support/cli.ts';
import { folderWith, isRunning, standIns } from '../../support/guests.ts';

test.skipIf(process.platform === 'win32').concurrent.for(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)(
  '%s to the server stops the whole tree of an app that is still open',
  async (signal, { onTestFinished }) => {
    const suite = folderWith({
      '_shinyelectron.yml': 'build: {runtime_strategy: bundled}\nserver: {port: 0}',
      'app.py': '',
    });
    const { calls } = standIns(['python3'], path.join(suite, 'runtime/Python/bin'));
    const server = startMeander(['serve', suite, '--no-open', '--workers', '0'], { STAND_IN: 'stubborn' });
    onTestFinished(async () => void (await server.stop()));
    const { origin, searchParams } = new URL(await server.firstLine());
    const headers = { authorization: `Bearer ${searchParams.get('token')}` };
    const ask = (name: string, input: unknown) =>
      fetch(`${origin}/api/${name}`, { method: 'POST', headers, body: encodeFrame(input) }).then((response) =>
        response.text(),
      );

    await ask('guests.consent', null);
    const open = ask('guests.run', { id: 'app' }).catch(() => undefined);
    const running = () => calls().filter(({ pid }) => isRunning(pid)).length;
    await vi.waitUntil(() => running() === 3, { timeout: 60_000 });
    await Promise.all([server.stop(signal), open]);
    await vi.waitFor(() => expect(running()).toBe(0));
  },
);
