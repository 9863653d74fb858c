const MAX_BODY_BYTES = 16 * 1024 * 1024;
const MAX_EVENTS = 3;

/** A body that ends, without an error, once it has taken too long or grown too large. */
export class BoundedBody {
  /** Why the rest was left unread. */
  cut: 'time' | 'size' | undefined;
  readonly stream: ReadableStream<Uint8Array>;

  constructor(response: Response, waitMs: number) {
    const reader = (response.body ?? new Blob([]).stream()).getReader();
    const stop = (why: typeof this.cut): void => {
      this.cut = why;
      reader.cancel().catch(() => {});
    };
    const timer = setTimeout(stop, waitMs, 'time');
    const settle = (): void => clearTimeout(timer);
    reader.closed.then(settle, settle);
    let size = 0;
    this.stream = new ReadableStream({
      pull: async (controller) => {
        const { value } = await reader.read();
        if (!value) return controller.close();
        controller.enqueue(value);
        if ((size += value.length) > MAX_BODY_BYTES) stop('size');
      },
      cancel: () => reader.cancel(),
    });
  }
}

export const readBytes = async ({ stream }: BoundedBody): Promise<Uint8Array> =>
  new Uint8Array(await new Response(stream).arrayBuffer());

/** The first few events. Leaving the loop closes the connection. */
export async function firstEvents(events: AsyncIterable<unknown>): Promise<unknown[]> {
  const seen: unknown[] = [];
  for await (const event of events) if (seen.push(event) === MAX_EVENTS) break;
  return seen;
}
