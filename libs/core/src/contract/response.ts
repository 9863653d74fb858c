import type { ContractAnyType, ContractNoBodyType } from '@tenon/schema';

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
