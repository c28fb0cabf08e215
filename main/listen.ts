import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

/** Listens on 127.0.0.1 alone: on `port`, or on a free one where that cannot be had. Gives the port. */
export async function listenOnLoopback(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (port === 0) throw error;
    return listenOnLoopback(server, 0);
  }
  return (server.address() as AddressInfo).port;
}
