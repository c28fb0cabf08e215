import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { createHandler } from '../host/handler.ts';
import { listenOnLoopback } from '../listen.ts';
import type { NodeServices } from '../host/services.ts';
import { refusal } from './guard.ts';
import { Resume } from './resume.ts';

export interface ServedSuite {
  readonly origin: string;
  readonly port: number;
  readonly token: string;
}

/** Serves the suite on loopback until its services close: on the configured port, or a free one if that is taken. */
export async function serveSuite(services: NodeServices): Promise<ServedSuite> {
  const handler = createHandler(services);
  const token = randomBytes(24).toString('base64url');
  const server = createServer();
  const port = await listenOnLoopback(server, services.config.server.port);
  const resume = new Resume(services.dataFolder, port, token);
  const respond = (request: Request): Response | Promise<Response> =>
    refusal(request, port, token) ?? resume.answer(request) ?? handler(request);
  server.on('request', getRequestListener(respond, { overrideGlobalObjects: false }));
  services.onClose(() => {
    server.close();
    server.closeAllConnections();
  });
  return { origin: `http://127.0.0.1:${port}`, port, token };
}
