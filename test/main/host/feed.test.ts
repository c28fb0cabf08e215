import { once } from 'node:events';
import { afterAll, expect, test } from 'vitest';
import { encodeFrame, readFrames } from '../../../engine/job/wire.ts';
import { streamMarket } from '../../../engine/market/public.ts';
import { loadConfig } from '../../../main/config/load-config.ts';
import { createHandler } from '../../../main/host/handler.ts';
import { createServices } from '../../../main/host/services.ts';
import { scratchFolder } from '../../support/cli.ts';

const services = createServices({ config: loadConfig({}), dataFolder: scratchFolder() });
afterAll(() => services.close());

async function call(name: string, input: object) {
  const request = new Request(`meander://app/api/feed.${name}`, { method: 'POST', body: encodeFrame(input) });
  const replies = await Array.fromAsync(readFrames((await createHandler(services)(request)).body!));
  return replies.at(-1) as { output: { url: string }; fault?: object };
}

const nextMessage = async (socket: WebSocket) => JSON.parse((await once(socket, 'message'))[0].data);

test('a script’s feed plays from its start, and a page that takes it over is its only sender', async () => {
  const spec = { seed: 1, count: 1, bars: 5, startDate: '2024-01-01' };
  const { output } = await call('start', { spec, options: { resume: true, rate: 60_000 } });
  expect(output).toEqual({ url: expect.stringMatching(/^ws:\/\/127\.0\.0\.1:/) });
  const socket = new WebSocket(output.url);
  expect(await nextMessage(socket)).toEqual((await streamMarket(spec, { resume: true }).next()).value);

  await call('follow', { sender: 'first', port: 0 });
  await call('follow', { sender: 'second', port: 0 });
  expect((await call('follow', { sender: 'first', port: 70_000 })).fault).toMatchObject({ field: 'port' });
  const relayed = nextMessage(socket);
  await call('send', { sender: 'first', messages: [{ price: 1 }] });
  await call('stop', { sender: 'first' });
  await call('send', { sender: 'second', messages: [{ price: 2 }] });
  expect(await relayed).toEqual({ price: 2 });

  await Promise.all([once(socket, 'close'), call('stop', {})]);
  expect((await call('status', {})).output).toEqual({});
});
