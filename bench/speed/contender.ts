import type { Server } from 'node:http';

/** A server that is loaded over loopback, or a call that is repeated in its own process. */
export type Subject = { server: Server } | { call(index: number): Promise<void> };

export type Contender = (routes: number) => Subject | Promise<Subject>;

/** Each file in ./contenders exports these by name. */
export type Contenders = Record<string, Contender>;

export type Command = { run: number } | 'heap';

/** What a contender's process says once it is ready. */
export interface Ready {
  port: number | undefined;
  startUpMs: number;
}
