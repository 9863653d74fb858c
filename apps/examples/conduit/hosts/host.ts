import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Conduit } from '../conduit';

export const LOOPBACK = '127.0.0.1';

/** How long requests under way may take to finish, once a server is closing. */
const GRACE_MS = 3000;

/** A server that is taking requests. */
export interface Listening {
  /** Such as `http://127.0.0.1:3000`. */
  url: string;
  close(): Promise<void>;
}

/** What each file in this folder exports as `serve`. Port 0 picks a free one. */
export type Serve = (conduit: Conduit, port: number) => Promise<Listening>;

/** Starts a Node server on the loopback address. */
export async function listen(server: Server, port: number): Promise<Listening> {
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), 'close');
      clearTimeout(deadline);
    },
  };
}
