/** A body of any streaming kind, read one chunk at a time so that the reader sets the pace. */
export interface BodyStream {
  /** The next chunk, or `undefined` at the end. */
  read(): Promise<Uint8Array | undefined>;
  /** Releases the source, even while a `read` is waiting. It never throws. */
  cancel(): void;
}

type Chunks = { next(): Promise<{ done?: boolean; value?: unknown }>; stop(): unknown };

/** A Node stream, known by its members so that this module loads anywhere. */
interface NodeStream extends Partial<AsyncIterable<unknown>> {
  pipe: unknown;
  on(event: string, listener: (value: never) => void): unknown;
  pause?(): void;
  resume?(): void;
  destroy?(): void;
}

const encoder = new TextEncoder();

const isNodeStream = (body: object): body is NodeStream =>
  typeof (body as NodeStream).pipe === 'function' && typeof (body as NodeStream).on === 'function';

const isWebStream = (body: object): body is ReadableStream<unknown> =>
  typeof (body as ReadableStream).getReader === 'function';

/** The global `Blob` is a getter on Node, so most bodies are ruled out before it is read. */
export const isBlob = (body: unknown): body is Blob =>
  (body as Blob | undefined)?.stream !== undefined && body instanceof Blob;

export const isStreamable = (body: unknown): body is object =>
  typeof body === 'object' &&
  body !== null &&
  (Symbol.asyncIterator in body || isWebStream(body) || isNodeStream(body) || isBlob(body));

/** Bytes of any kind as a `Uint8Array` over the same memory; `undefined` for anything else. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (!ArrayBuffer.isView(value))
    return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;
  if (value instanceof Uint8Array) return value;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** For streams from before Node 10, which emit events but cannot be iterated. */
const fromEvents = (source: NodeStream): ReadableStream<unknown> =>
  new ReadableStream({
    start(controller) {
      let open = true;
      source.on('error', (error) => controller.error(error));
      source.on('end', () => open && controller.desiredSize !== null && controller.close());
      source.on('data', (chunk) => {
        try {
          controller.enqueue(chunk);
          if (controller.desiredSize! <= 0) source.pause?.();
        } catch {
          open = false;
        }
      });
    },
    pull: () => source.resume?.(),
    cancel: () => source.destroy?.(),
  });

export function chunksOf(body: object): Chunks {
  if (body instanceof Blob) return chunksOf(body.stream());
  if (isWebStream(body)) {
    const reader = body.getReader();
    return { next: () => reader.read(), stop: () => reader.cancel() };
  }
  if (!(Symbol.asyncIterator in body)) return chunksOf(fromEvents(body as NodeStream));
  const iterator = (body as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  // A Node stream's iterator would not return until its source had sent another chunk.
  const stop =
    isNodeStream(body) && body.destroy ? () => body.destroy!() : () => iterator.return?.();
  return { next: () => iterator.next(), stop };
}

/** An error that a Node stream emits before it is read must not end the process. Reading finds it. */
export function holdStreamErrors(body: unknown): void {
  if (typeof body === 'object' && body !== null && isNodeStream(body)) body.on('error', () => {});
}

/** Runs a clean-up whose failure nobody is left to hear of. */
export function quietly(cleanUp: () => unknown): void {
  (async () => cleanUp())().catch(() => {});
}

export function openStream(body: object): BodyStream {
  const chunks = chunksOf(body);
  return {
    async read() {
      const { done, value } = await chunks.next();
      if (done) return undefined;
      const bytes = typeof value === 'string' ? encoder.encode(value) : asBytes(value);
      if (!bytes) throw new TypeError('A streamed body must yield text or bytes');
      return bytes;
    },
    cancel: () => quietly(chunks.stop),
  };
}

/** Releases a body that will not be sent. */
export function discardBody(body: unknown): void {
  if (isStreamable(body)) quietly(() => openStream(body).cancel());
}
