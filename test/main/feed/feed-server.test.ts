import { once } from 'node:events';
import { afterEach, expect, it, vi } from 'vitest';
import { WebSocket } from 'ws';
import { parseFeed } from '../../../engine/market/live/feed-settings.ts';
import { generateStock } from '../../../engine/market/public.ts';
import { serveFeed, type FeedServer } from '../../../main/feed/feed-server.ts';

const market = { seed: 1, symbol: 'ACME', startDate: '2024-01-01', interval: '1m' };
let server: FeedServer;

afterEach(async () => {
  vi.restoreAllMocks();
  await server.close();
});

async function readAll(url: string, origin?: string) {
  const messages: unknown[] = [];
  const socket = new WebSocket(url, { origin }).on('message', (data) =>
    messages.push(JSON.parse(String(data))),
  );
  const [code] = await once(socket, 'close');
  return { messages, code };
}

it('gives every client the whole feed, then closes normally', async () => {
  server = await serveFeed(parseFeed({ ...market, bars: 600 }, { emit: 'bars', rate: 0 }), 0);
  const messages = generateStock({ ...market, bars: 600 }).bars.map((bar) => ({
    type: 'bar',
    symbol: 'ACME',
    ...bar,
  }));
  expect(server.url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/);
  const readers = await Promise.all([readAll(server.url), readAll(server.url, 'http://localhost:5173')]);
  expect(readers).toEqual([
    { messages, code: 1000 },
    { messages, code: 1000 },
  ]);
});

it('stops making messages for a client that stops reading, and loses none', async () => {
  server = await serveFeed(parseFeed(market, { emit: 'bars', rate: 0 }), 0);
  const { send } = WebSocket.prototype;
  let [sent, maxWaiting] = [0, 0];
  WebSocket.prototype.send = function (this: WebSocket, ...args: Parameters<typeof send>) {
    sent++;
    maxWaiting = Math.max(maxWaiting, this.bufferedAmount);
    send.apply(this, args);
  } as typeof send;
  try {
    const times: number[] = [];
    const client = new WebSocket(server.url).on('message', (data) =>
      times.push(JSON.parse(String(data)).time),
    );
    await once(client, 'message');
    client.pause();
    let before = -1;
    const isStalled = () => before === (before = sent);
    await vi.waitUntil(isStalled, { interval: 200, timeout: 30_000 });
    expect(maxWaiting).toBeLessThan(100_000);

    const stalledAt = sent;
    client.resume();
    await vi.waitUntil(() => times.length > stalledAt, { timeout: 30_000 });
    expect(times.every((time, i) => time === times[0] + i * 60_000)).toBe(true);
  } finally {
    WebSocket.prototype.send = send;
  }
}, 70_000);

it('turns away pages from other sites', async () => {
  server = await serveFeed(parseFeed(market, {}), 0);
  await expect(readAll(server.url, 'https://localhost.example.com')).rejects.toThrow(/401/);
});

it('names a port that is in use', async () => {
  server = await serveFeed(parseFeed(market, {}), 0);
  await expect(serveFeed(parseFeed(market, {}), Number(new URL(server.url).port))).rejects.toMatchObject({
    field: 'port',
  });
});
