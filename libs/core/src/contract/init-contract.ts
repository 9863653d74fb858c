import {
  ContractNoBody,
  ContractPlainTypeRuntimeSymbol,
  type ContractAnyType,
  type ContractNoBodyType,
  type ContractPlainType,
} from '@tenon/schema';
import type { RouterOptions, RouterWithOptions } from '../types/router-options';
import { applyOptions } from './apply-options';
import type { ContractOtherResponse, ResponseMap } from './response';
import type {
  AppRoute,
  AppRouteDeleteNoBody,
  AppRouteMutation,
  AppRouteQuery,
  ContractRouter,
} from './route';
import { mapRoutes } from './walk';

/** The builder that `initContract` returns. */
export interface ContractInstance {
  /** Groups routes and other routers. */
  router<T extends ContractRouter>(routes: T): T;
  /** Groups routes and other routers, and folds the options into every route below. */
  router<T extends ContractRouter, TOptions extends RouterOptions>(
    routes: T,
    options: TOptions | undefined,
  ): RouterWithOptions<T, TOptions>;
  /** Types a GET route that is written apart from its router. */
  query<T extends AppRouteQuery>(route: T): T;
  /** Types a POST, PUT, PATCH or DELETE route that is written apart from its router. */
  mutation<T extends AppRouteMutation | AppRouteDeleteNoBody>(route: T): T;
  /** Types responses that several routes share. */
  responses<T extends ResponseMap>(responses: T): T;
  /** A type with no validation. */
  type<T>(): ContractPlainType<T>;
  /** @deprecated Use `c.type`. */
  body<T>(): ContractPlainType<T>;
  /** @deprecated Use `c.type`. */
  response<T>(): ContractPlainType<T>;
  /** A request or response that has no body. */
  noBody(): ContractNoBodyType;
  /** A response in a media type other than `application/json`. */
  otherResponse<T extends ContractAnyType, TMediaType extends string = string>(response: {
    contentType: TMediaType;
    body: T;
  }): ContractOtherResponse<T, TMediaType>;
}

const same = <T>(value: T): T => value;
const plainType = <T>(): ContractPlainType<T> => ContractPlainTypeRuntimeSymbol;

/** The builder of contracts, by convention named `c`. */
export const initContract = (): ContractInstance => ({
  router: ((routes: ContractRouter, options: RouterOptions = {}) =>
    mapRoutes(routes, (route) =>
      applyOptions(route as AppRoute, options),
    )) as ContractInstance['router'],
  query: same,
  mutation: same,
  responses: same,
  type: plainType,
  body: plainType,
  response: plainType,
  noBody: () => ContractNoBody,
  otherResponse: same,
});
