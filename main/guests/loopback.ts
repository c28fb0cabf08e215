import { createServer, type RequestListener } from 'node:http';
import { listenOnLoopback } from '../listen.ts';

export interface LoopbackServer {
  readonly origin: string;
  readonly port: number;
  close(): Promise<void>;
}

export const originOf = (port: number): string => `http://127.0.0.1:${port}`;

/** Listens on `preferredPort`, or on any other when that is busy. */
export async function serveOnLoopback(listener: RequestListener, preferredPort = 0): Promise<LoopbackServer> {
  const server = createServer();
  const port = await listenOnLoopback(server, preferredPort);
  server.on('request', (request, response) => {
    // Any other host name could be DNS rebinding.
    if (request.headers.host === `127.0.0.1:${port}`) listener(request, response);
    else response.writeHead(403).end();
  });
  return {
    origin: originOf(port),
    port,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

export async function freePort(preferredPort: number): Promise<number> {
  const probe = await serveOnLoopback((_, response) => response.end(), preferredPort);
  await probe.close();
  return probe.port;
}
