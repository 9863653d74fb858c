import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { ByteCollector, Refusal } from 'tenon-rest/adapter';
import { http2StreamOf } from './connection';

const LINGER_MS = 2000;
const LINGER_BYTES = 4 * 1024 * 1024;

const abandoned = new WeakSet<Readable>();

/** Whether reading stopped at the limit, which leaves the connection unfit for another request. */
export const isAbandoned = (source: Readable): boolean => abandoned.has(source);

/** Reads a request's body, and stops as soon as it is past the limit. */
export function readBytes(source: Readable, limit: number): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    if (source.destroyed) return reject(Refusal.bodyEndedEarly());
    const collector = new ByteCollector(limit, Buffer.concat);
    let ended = false;
    const onData = (data: Buffer | string): void => {
      const chunk =
        typeof data === 'string' ? Buffer.from(data, source.readableEncoding ?? 'utf8') : data;
      if (collector.add(chunk)) return;
      source.off('data', onData).pause();
      abandoned.add(source);
      reject(Refusal.bodyTooLarge(limit));
    };
    const onCutOff = (): void => {
      if (!ended) reject(Refusal.bodyEndedEarly());
    };
    source.on('data', onData).on('error', onCutOff).on('close', onCutOff);
    source.on('end', () => {
      ended = true;
      resolve(collector.join());
    });
    source.resume();
  });
}

/**
 * Closes the connection after this reply, so that the rest of a refused body is never read. Closing
 * at once, with data unread, would reset the connection before the client had seen the reply, so the
 * socket lingers and drops a bounded amount, as nginx does.
 */
export function closeAfterReply(res: ServerResponse): void {
  const { req, socket } = res;
  const stream = http2StreamOf(req);
  // RFC 9113 section 8.1: a reset with no error, after the reply, asks the client to stop sending.
  if (stream)
    return void stream.once('wantTrailers', () => globalThis.setImmediate(() => stream.close()));
  if (!socket || req.complete || req.httpVersionMajor !== 1) return;
  res.setHeader('connection', 'close');
  let dropped = 0;
  req.on('data', (chunk: Buffer) => {
    if ((dropped += chunk.length) > LINGER_BYTES) req.pause();
  });
  req.resume();
  socket.destroySoon = () => {
    socket.end();
    setTimeout(() => socket.destroy(), LINGER_MS).unref();
  };
}
