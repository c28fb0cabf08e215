import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Feed } from '../../engine/market/live/feed-settings.ts';
import { feedBatches } from '../../engine/market/live/feed.ts';
import { integer } from '../../engine/spec/fields.ts';
import { InputError } from '../../engine/spec/input-error.ts';

const host = '127.0.0.1';
const maxClients = 64;
/** Relayed messages cannot wait for a slow client, so one that has this much unread is dropped. */
const maxBacklogBytes = 16 * 2 ** 20;
const loopbackOrigin = /^(https?:\/\/(([\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?|file:\/\/)$/;

export const portField = integer({
  label: 'Port',
  help: 'Serve by WebSocket on this loopback port; 0 picks a free one.',
  min: 0,
  max: 65_535,
});

export interface FeedServer {
  readonly url: string;
  readonly port: number;
  /** Clients that connect from now on get this feed, and those connected start over with it. With none, they wait. */
  play(feed: Feed | undefined): void;
  /** Sends messages that were made elsewhere to the clients that are connected. */
  relay(messages: readonly object[]): void;
  close(): Promise<void>;
}

/** Backpressure: each batch waits until the last is sent, so a slow client queues at most one. */
async function send(socket: WebSocket, feed: Feed, signal: AbortSignal): Promise<void> {
  for await (const batch of feedBatches(feed, signal)) {
    const failure = await new Promise((resolve) => {
      batch.forEach((message, index) => {
        socket.send(JSON.stringify(message), index === batch.length - 1 ? resolve : undefined);
      });
    });
    if (failure) return;
  }
  if (!signal.aborted) socket.close(1000, 'The feed has ended.');
}

function portProblem(error: NodeJS.ErrnoException, port: number): Error {
  const reason = { EADDRINUSE: 'is in use', EACCES: 'needs more privileges' }[error.code ?? ''];
  return reason
    ? new InputError(`port ${port} ${reason}. Choose another, or 0 for any free one.`, 'port')
    : error;
}

/** Each client gets the whole feed from its start, at the rate or as fast as it reads, whichever is slower. */
export async function serveFeed(first: Feed | undefined, port: number): Promise<FeedServer> {
  let feed = first;
  const playing = new Map<WebSocket, AbortController>();
  const server = new WebSocketServer({
    host,
    port,
    maxPayload: 4096,
    autoPong: false,
    // Any web page may try a loopback socket, and a feed can hold the user's own prices.
    verifyClient: ({ origin }: { origin?: string }) =>
      playing.size < maxClients && (origin === undefined || loopbackOrigin.test(origin)),
  });
  await once(server, 'listening').catch((error: Error) => Promise.reject(portProblem(error, port)));

  function start(socket: WebSocket): void {
    playing.get(socket)?.abort();
    const controller = new AbortController();
    playing.set(socket, controller);
    if (feed) send(socket, feed, controller.signal).catch(() => socket.close(1011, 'The feed has failed.'));
  }

  server.on('connection', (socket) => {
    let isAnswering = false;
    socket.on('ping', (data) => {
      // One pong at a time, or a client that pings and never reads would pile them up.
      if (!isAnswering) socket.pong(data, false, () => (isAnswering = false));
      isAnswering = true;
    });
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      playing.get(socket)?.abort();
      playing.delete(socket);
    });
    start(socket);
  });

  const bound = (server.address() as AddressInfo).port;
  return {
    url: `ws://${host}:${bound}`,
    port: bound,
    play(next) {
      feed = next;
      for (const socket of playing.keys()) start(socket);
    },
    relay(messages) {
      const texts = messages.map((message) => JSON.stringify(message));
      for (const socket of playing.keys()) {
        if (socket.bufferedAmount > maxBacklogBytes) socket.close(1013, 'The client fell too far behind.');
        else if (socket.readyState === socket.OPEN) for (const text of texts) socket.send(text);
      }
    },
    async close() {
      for (const socket of playing.keys()) {
        socket.close(1001, 'The feed was switched off.');
        setTimeout(() => socket.terminate(), 250).unref();
      }
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
