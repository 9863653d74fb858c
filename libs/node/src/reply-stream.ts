import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { BodyStream } from 'tenon-rest/adapter';
import { breakConnection, isClosed } from './connection';
import { removeBodyHeaders } from './send-reply';

const WRITERS = ['setHeader', 'appendHeader', 'removeHeader', 'writeHead', 'write', 'end'];

/**
 * Lets an error handler answer a reply that has broken off. What it sends goes nowhere, where Node
 * would throw for the headers and so end the process.
 */
export function ignoreWrites(res: ServerResponse): void {
  for (const name of WRITERS) Reflect.set(res, name, () => res);
  // Under the stream's content type, Fastify would refuse to serialise the answer.
  res.getHeader = () => undefined;
}

/**
 * A body as the Node stream that hooks and plugins expect. It reads only when it is read. A failure is
 * the stream's error until the reply has begun; then it breaks the connection and goes to `onBroken`.
 */
export function toReadable(
  body: BodyStream,
  res: ServerResponse,
  onBroken?: (error: Error) => void,
): Readable {
  function fail(cause: unknown): void {
    // A source that fails because the client has left is nobody's mistake.
    if (readable.destroyed) return;
    // Fastify would send anything but an `Error` as a successful body.
    const error =
      cause instanceof Error
        ? cause
        : new Error('A value that is not an Error was thrown', { cause });
    removeBodyHeaders(res);
    if (!res.headersSent || !onBroken) return void readable.destroy(error);
    // The response of `inject` has no real socket.
    if (res.socket?.destroySoon) breakConnection(res);
    else res.destroy(error);
    ignoreWrites(res);
    onBroken(error);
  }

  const readable = new Readable({
    // Fastify reports a stream that closes early as an error, even if it is the client that has left.
    emitClose: !onBroken,
    read: () => void body.read().then((chunk) => readable.push(chunk ?? null), fail),
    destroy(error, done) {
      if (!readable.readableEnded) body.cancel();
      done(error);
    },
  });
  // A hook may send something else in its place.
  if (isClosed(res)) readable.destroy();
  else res.once('close', () => readable.destroy());
  return readable;
}
