// How tests see inside handlers, over HTTP alone.
import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';

const c = initContract();

/** A value as JSON that keeps what JSON would lose: dates, big integers, files and absence. */
export async function snapshot(value: unknown): Promise<unknown> {
  if (value === undefined) return { $: 'undefined' };
  if (typeof value === 'bigint') return { $: 'bigint', value: `${value}` };
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return { $: 'date', value: value.toISOString() };
  if (value instanceof Uint8Array) return { $: 'bytes', value: [...value] };
  if (value instanceof Blob) {
    const bytes = [...new Uint8Array(await value.arrayBuffer())];
    return { $: 'file', name: (value as File).name, type: value.type, bytes };
  }
  if (Array.isArray(value)) return Promise.all(value.map(snapshot));
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(
    await Promise.all(entries.map(async ([key, item]) => [key, await snapshot(item)])),
  );
}

export const echoed = { 200: c.type<{ seen: unknown }>() };

/** A handler that answers with one part of its argument. */
export const echo =
  (part: 'params' | 'query' | 'body' | 'context') =>
  async (args: object): Promise<{ status: 200; body: { seen: unknown } }> => ({
    status: 200,
    body: { seen: await snapshot((args as Record<string, unknown>)[part]) },
  });

/** A handler that answers with a fixed value. */
export const answer = (seen: unknown) => () => ({ status: 200 as const, body: { seen } });

const journals = new Map<string, string[]>();
const gates = new Map<string, { opened: Promise<void>; open(): void }>();

/** Adds a line to a journal that a test can read. */
export function note(id: string, line: string): void {
  journals.set(id, [...(journals.get(id) ?? []), line]);
}

function gate(id: string) {
  if (!gates.has(id)) {
    let open!: () => void;
    gates.set(id, { opened: new Promise((resolve) => (open = resolve)), open });
  }
  return gates.get(id)!;
}

/** Resolves when the test opens this gate. */
export const opened = (id: string): Promise<void> => gate(id).opened;

export const aborted = (signal: AbortSignal): Promise<unknown> =>
  new Promise((resolve) =>
    signal.aborted ? resolve(undefined) : signal.addEventListener('abort', resolve),
  );

export const observeContract = c.router({
  ping: { method: 'GET', path: '/ping', responses: { 200: z.string() } },
  journal: { method: 'GET', path: '/journals/:id', responses: { 200: z.array(z.string()) } },
  open: { method: 'DELETE', path: '/gates/:id', responses: { 204: c.noBody() } },
});

export const observeRouter = implement(observeContract).router({
  ping: () => ({ status: 200, body: 'pong' }),
  journal: ({ params }) => ({ status: 200, body: journals.get(params.id) ?? [] }),
  open: ({ params }) => {
    gate(params.id).open();
    return { status: 204, body: undefined };
  },
});
