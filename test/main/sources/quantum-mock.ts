import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface MockReply {
  readonly status: number;
  readonly body: string;
  readonly headers?: Record<string, string>;
}

/** Stands in for ANU's two services on loopback: the keyed one when a request has a key, else the legacy one. */
export async function startQuantumMock() {
  const requests: { key: string | undefined; length: number; size: number }[] = [];
  /** Given in place of numbers, first to last. */
  const replies: MockReply[] = [];
  const sent: Buffer[] = [];

  const server = createServer((request, response) => {
    const query = new URL(request.url!, 'http://mock').searchParams;
    const key = request.headers['x-api-key'] as string | undefined;
    const [length, size] = [Number(query.get('length')), Number(query.get('size'))];
    requests.push({ key, length, size });
    const scripted = replies.shift();
    if (scripted) return response.writeHead(scripted.status, scripted.headers).end(scripted.body);
    const isAllowed =
      query.get('type') === 'hex16' &&
      length >= 1 &&
      length <= 1024 &&
      size >= 1 &&
      size <= (key ? 10 : 1024);
    if (!isAllowed) return response.writeHead(400).end('{"success": false}');
    const items = Array.from({ length }, () => randomBytes(size * (key ? 2 : 1)));
    sent.push(...items);
    response.end(
      JSON.stringify({
        type: 'hex16',
        length,
        data: items.map((item) => item.toString('hex')),
        success: true,
      }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    requests,
    replies,
    sent: () => new Uint8Array(Buffer.concat(sent)),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
