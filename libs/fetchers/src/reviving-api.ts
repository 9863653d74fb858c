import {
  essenceOf,
  findBody,
  findResponse,
  isEventStream,
  mapEvents,
  PROBLEM_MEDIA_TYPE,
  tsRestFetchApi,
  type ApiFetcherArgs,
  type ApiResult,
} from '@tenon/core';
import { isSchema, planDateRevival, readShape, type Coercion } from '@tenon/schema';

/** Plans each schema's revival once. */
function planner(ignoreCoerces: boolean): (slot: unknown) => Coercion | undefined {
  const plans = new WeakMap<object, Coercion | undefined>();
  return (slot) => {
    if (!isSchema(slot)) return undefined;
    if (!plans.has(slot)) {
      plans.set(slot, planDateRevival(readShape(slot, 'input'), { ignoreCoerces }));
    }
    return plans.get(slot);
  };
}

/** Wraps a fetcher so that a response field whose schema takes a date arrives as a `Date`. */
export function revivingApi<TArgs extends ApiFetcherArgs = ApiFetcherArgs>(
  inner: (args: TArgs) => Promise<ApiResult> = tsRestFetchApi,
): (args: TArgs) => Promise<ApiResult> {
  if (typeof inner !== 'function') {
    throw new TypeError('revivingApi takes the fetcher to wrap, or nothing');
  }
  // A schema that converts text by itself is left to do so, but only if it is going to run.
  const planForValidation = planner(false);
  const planAlone = planner(true);

  return async (args) => {
    const { route, validateResponse = route.validateResponseOnClient } = args;
    const result = await inner(args);
    const essence = essenceOf(result.headers?.get?.('content-type'));
    if (route.errors === 'problem' && essence === PROBLEM_MEDIA_TYPE) return result;

    const { body, event } = findBody(findResponse(route, result.status), essence);
    const revive = (validateResponse ? planForValidation : planAlone)(event ?? body);
    if (!revive) return result;
    if (!event) return { ...result, body: revive(result.body) };
    if (!isEventStream(result.body)) return result;
    return { ...result, body: mapEvents(result.body, (data) => revive(data)) };
  };
}
