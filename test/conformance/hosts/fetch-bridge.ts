import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { listen } from '../host';

/** A request's headers as they were sent, one pair each. */
export const headerPairs = ({ rawHeaders }: IncomingMessage) =>
  rawHeaders.flatMap((name, at): [string, string][] =>
    at % 2 ? [] : [[name, rawHeaders[at + 1]!]],
  );

/** Serves on a loopback port. A handler that rejects breaks the connection. */
export const bridge = (serve: (req: IncomingMessage, res: ServerResponse) => Promise<unknown>) =>
  listen(createServer((req, res) => void serve(req, res).catch(() => res.destroy())));

/** Cancelling it leaves the connection open for the reply. */
export function bodyStream(req: IncomingMessage) {
  const chunks = req.iterator({ destroyOnReturn: false });
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => void chunks.return!().then(() => req.resume()),
    },
    { highWaterMark: 0 },
  );
}

/** Serves a fetch handler as a Fetch runtime does: both bodies stream, and `signal` aborts. */
export const serveFetch = (handler: (request: Request) => Promise<Response>) =>
  bridge(async (req, res) => {
    const aborter = new AbortController();
    const request = new Request(`http://${req.headers.host}${req.url}`, {
      method: req.method,
      headers: headerPairs(req),
      signal: aborter.signal,
      ...(!['GET', 'HEAD'].includes(req.method!) && { body: bodyStream(req), duplex: 'half' }),
    });
    res.on('close', () => res.writableFinished || aborter.abort());
    const response = await handler(request);
    res.writeHead(response.status, [...response.headers].flat());
    if (!response.body) return res.end();
    const reader = response.body.getReader();
    res.on('close', () => void reader.cancel().catch(() => {}));
    await pipeline(async function* () {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    }, res);
  });
