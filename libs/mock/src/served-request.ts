import type { IncomingMessage, ServerResponse } from 'node:http';
import { REFUSAL_HEADER } from '@tenon/testing';

/** A request whose response has ended. */
export interface ServedRequest {
  method: string;
  url: string;
  /** Absent if the client left before the response began. */
  status?: number;
  durationMs: number;
  /** Why the mock refused the request, if it did. */
  refusal?: string;
}

export function whenServed(
  req: IncomingMessage,
  res: ServerResponse,
  listener: (served: ServedRequest) => void,
): void {
  const start = performance.now();
  res.once('close', () =>
    listener({
      method: req.method!,
      url: req.url!,
      status: res.headersSent ? res.statusCode : undefined,
      durationMs: performance.now() - start,
      refusal: res.getHeader(REFUSAL_HEADER)?.toString(),
    }),
  );
}
