import { isSchema } from '@tenon/schema';
import { toList } from '../list';
import { coversType, JSON_TYPE } from '../wire/media-type';
import type { ResponseMap } from './response';
import type { AppRoute } from './route';

/** One declared body, whichever way the contract wrote it. */
export interface DeclaredBody {
  /** Absent for a bare schema, which means JSON. */
  contentType?: string;
  /** The slot, or `ContractNoBody`. Absent for an event stream. */
  body?: unknown;
  /** The slot of each event, for an event stream. */
  event?: unknown;
  /** Lets a kind of body that few clients use bring its own reader, and stay out of other bundles. */
  read?(stream: ReadableStream<Uint8Array>): unknown;
  /** Validates what `read` gave. */
  check?(body: unknown): unknown;
}

/** One entry of `responses`, whichever way the contract wrote it. */
export interface DeclaredResponse {
  bodies: DeclaredBody[];
  headers?: Record<string, unknown>;
  /** Gives a client its `typedHeaders`; `withHeaders` brings it, for the same reason as `read`. */
  readHeaders?(headers: Headers, validate?: boolean): Promise<{ typedHeaders: object }>;
}

/** A validator may have members of any name, so it is ruled out first. */
const hasMember = (definition: unknown, key: string): boolean =>
  !isSchema(definition) && !!(definition as Record<string, unknown> | null)?.[key];

const describeBody = (body: unknown): DeclaredBody =>
  hasMember(body, 'contentType') ? (body as DeclaredBody) : { body };

export function describeResponse(definition: unknown): DeclaredResponse {
  // `withHeaders` gives its result this form already.
  if (hasMember(definition, 'bodies')) return definition as DeclaredResponse;
  return { bodies: toList(definition).map(describeBody) };
}

/** The key of `responses` that covers a status. */
export function responseKey(route: AppRoute, status: number): keyof ResponseMap | undefined {
  const range = `${Math.floor(status / 100)}XX` as '4XX' | '5XX';
  return ([status, range, 'default'] as const).find((key) => key in route.responses);
}

const responsesByRoute = new WeakMap<AppRoute, Record<number, DeclaredResponse>>();

/** What a route declares for a status. An undeclared status has one body, with no schema. */
export function findResponse(route: AppRoute, status: number): DeclaredResponse {
  let byStatus = responsesByRoute.get(route);
  if (!byStatus) {
    byStatus = {};
    responsesByRoute.set(route, byStatus);
  }
  byStatus[status] ??= describeResponse(route.responses[responseKey(route, status)!]);
  return byStatus[status];
}

/** The media type in which a body travels. */
export const mediaTypeOf = ({ contentType }: DeclaredBody): string => contentType ?? JSON_TYPE;

/** The body declared for a media type, or else the first. */
export function findBody(
  { bodies }: DeclaredResponse,
  contentType: string | null | undefined,
): DeclaredBody {
  const first = bodies[0]!;
  if (bodies.length === 1) return first;
  return bodies.find((body) => coversType(mediaTypeOf(body), contentType)) ?? first;
}
