import { responseKey } from '../contract/declared-response';
import { isAppRoute, type AppRoute, type ContractRouter } from '../contract/route';
import { mapRoutes } from '../contract/walk';
import { UnknownStatusError } from '../errors/unknown-status-error';
import type { InitClientReturn } from '../types/client';
import { evaluateFetchApiArgs, fetchApi, type AnyCallArgs } from './call';
import type { ApiResult, InitClientArgs } from './options';

/** The client's function for one route. */
export const getRouteQuery =
  <TRoute extends AppRoute>(route: TRoute, clientArgs: InitClientArgs) =>
  async (callArgs?: AnyCallArgs): Promise<ApiResult> => {
    const result = await fetchApi(evaluateFetchApiArgs(route, clientArgs, callArgs));
    if (clientArgs.throwOnUnknownStatus && !responseKey(route, result.status)) {
      throw new UnknownStatusError(result, Object.keys(route.responses));
    }
    return result;
  };

/** A typed client: the contract's tree, with an async function for each route. */
export const initClient = <T extends ContractRouter, TClientArgs extends InitClientArgs>(
  router: T,
  args: TClientArgs,
): InitClientReturn<T, TClientArgs> =>
  mapRoutes(router, (route) =>
    isAppRoute(route) ? getRouteQuery(route, args) : undefined,
  ) as InitClientReturn<T, TClientArgs>;
