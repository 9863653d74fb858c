import {
  ContractNoBody,
  isSchema,
  type ContractAnyType,
  type ContractNoBodyType,
} from '@tenon/schema';
import { initContract, type ContractInstance } from '../contract/init-contract';
import type { AppRouteResponse, ContractOtherResponse } from '../contract/response';
import type { AppRoute, AppRouteMutation, AppRouteQuery, ContractRouter } from '../contract/route';
import type { ClientInferResponses } from '../types/responses';

/** @deprecated Use `initContract`. */
export const initTsRest = (): ContractInstance => initContract();

/** True for a GET route. */
export const isAppRouteQuery = (route: AppRoute): route is AppRouteQuery => route.method === 'GET';

/** True for a POST, PUT, PATCH or DELETE route. */
export const isAppRouteMutation = (route: AppRoute): route is AppRouteMutation =>
  !['GET', 'HEAD', 'OPTIONS'].includes(route.method);

/** True for an entry of `responses` that `c.otherResponse` made. */
export const isAppRouteOtherResponse = (
  response: AppRouteResponse | undefined,
): response is ContractOtherResponse<ContractAnyType> =>
  !isSchema(response) && 'contentType' in Object(response) && !('event' in Object(response));

/** True for `c.noBody()`. */
export const isAppRouteNoBody = (
  response: AppRouteResponse | undefined,
): response is ContractNoBodyType => response === ContractNoBody;

/** The slot inside a `c.otherResponse`; any other entry of `responses` as it is. */
export type ResolveResponseType<T extends AppRouteResponse> = T extends { _output: unknown }
  ? T
  : T extends ContractOtherResponse<infer Slot>
    ? Slot
    : T;

/** @deprecated Use `ClientInferResponses`. */
export type ApiResponseForRoute<T extends AppRoute> = ClientInferResponses<T>;

/** @deprecated Only its type means anything. Use `ClientInferResponses`. */
export const getRouteResponses = <T extends ContractRouter>(_router: T): ClientInferResponses<T> =>
  ({}) as ClientInferResponses<T>;
