// Where HTTP/1 and HTTP/2 differ, beneath the members that their requests and responses share.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ServerHttp2Stream } from 'node:http2';

export const http2StreamOf = (req: IncomingMessage | undefined): ServerHttp2Stream | undefined =>
  req?.httpVersionMajor === 2 ? (req as { stream?: ServerHttp2Stream }).stream : undefined;

/** Whether nothing more can reach the client. HTTP/2's response has no `destroyed`. */
export const isClosed = (res: ServerResponse): boolean =>
  res.destroyed || http2StreamOf(res.req)?.destroyed === true;

/** Ends a reply that has begun, in a way that cannot pass for complete. */
export function breakConnection(res: ServerResponse): void {
  const { req, socket } = res;
  if (req.httpVersionMajor !== 1 || !socket)
    return void res.destroy(new Error('The response stream failed'));
  try {
    // HTTP/1.0, which proxies often speak, has no final chunk to leave out: a close is the end.
    if (req.httpVersionMinor === 0) return void socket.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  socket.destroySoon();
}
