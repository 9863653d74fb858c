import { isSchema, type ContractAnyType, type ContractNoBodyType } from '@tenon/schema';
import { toList } from '../list';
import { coversType } from '../wire/media-type';
import type { AppRoute } from './route';

/** A body in a media type other than plain JSON; the result of `c.otherResponse`. */
export interface ContractOtherResponse<
  T extends ContractAnyType,
  TMediaType extends string = string,
> {
  contentType: TMediaType;
  body: T;
}

/** A stream of server-sent events; the result of `eventStream`. */
export interface ContractEventStream<T extends ContractAnyType> {
  contentType: 'text/event-stream';
  event: T;
}

/** What a status may carry: one body, none, or a list with one body per media type. */
export type ResponseContent =
  | ContractAnyType
  | ContractNoBodyType
  | ContractOtherResponse<ContractAnyType>
  | ContractEventStream<ContractAnyType>
  | readonly (
      | ContractAnyType
      | ContractOtherResponse<ContractAnyType>
      | ContractEventStream<ContractAnyType>
    )[];

/** A response with declared headers; the result of `withHeaders`. */
export interface ContractResponseWithHeaders<
  TContent extends ResponseContent,
  THeaders extends Record<string, ContractAnyType>,
> {
  content: TContent;
  headers: THeaders;
}

/** One entry of a route's `responses`. */
export type AppRouteResponse =
  ResponseContent | ContractResponseWithHeaders<ResponseContent, Record<string, ContractAnyType>>;

/** A route's `responses`. An exact status beats its range, which beats `default`. */
export interface ResponseMap {
  [status: number]: AppRouteResponse;
  '4XX'?: AppRouteResponse;
  '5XX'?: AppRouteResponse;
  default?: AppRouteResponse;
}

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
const hasMember = (definition: unknown, key: string): unknown =>
  !isSchema(definition) && (definition as Record<string, unknown> | null)?.[key];

/** `withHeaders` gives its result this form already. */
export const describeResponse = (definition: unknown): DeclaredResponse =>
  hasMember(definition, 'bodies')
    ? (definition as DeclaredResponse)
    : {
        bodies: toList(definition).map((body) =>
          hasMember(body, 'contentType') ? (body as DeclaredBody) : { body },
        ),
      };

/** The key of `responses` that covers a status. */
export const responseKey = (route: AppRoute, status: number): keyof ResponseMap | undefined =>
  [status, `${`${status}`[0]}XX`, 'default'].find((key) => key in route.responses) as
    keyof ResponseMap | undefined;

const described = new WeakMap<AppRoute, Record<number, DeclaredResponse>>();

/** What a route declares for a status. An undeclared status has one body, with no schema. */
export const findResponse = (route: AppRoute, status: number): DeclaredResponse =>
  ((described.get(route) ?? described.set(route, {}).get(route)!)[status] ??= describeResponse(
    route.responses[responseKey(route, status)!],
  ));

/** The body declared for a media type, or else the first. */
export const findBody = (
  { bodies }: DeclaredResponse,
  contentType: string | null | undefined,
): DeclaredBody =>
  (bodies[1] &&
    bodies.find((body) => coversType(body.contentType ?? 'application/json', contentType))) ??
  bodies[0]!;
