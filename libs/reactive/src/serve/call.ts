import { isPlainObject, toJson } from '@tenon/schema';
import type { Middleware, MiddlewareRequest } from '@tenon/server';
import { eventTag, userTag } from '../cache/tags';
import type { Data } from '../data/paths';
import type { ContractModel } from '../model/model';
import { FIELDS_PARAM } from '../wire/names';
import type { CacheOptions, LooseContext, ServingOptions } from './options';

/** A request for a contract, once middleware and validation have let it through. */
export interface Call {
  query: Data;
  body: Data;
  context: { request: MiddlewareRequest<LooseContext> };
}

/** The user's middleware, and then one that hands the request itself to the handler. */
export const middlewareOf = ({ use = [] }: ServingOptions): Middleware<object, object>[] => [
  ...[use].flat(),
  (request, next) => next({ request }),
];

/** The same JSON whatever the order of the keys. */
export const canonical = (value: unknown): string =>
  JSON.stringify(JSON.parse(toJson(value)), (_, item) =>
    isPlainObject(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );

export const without = (query: Data, isLeftOut: (name: string) => boolean): Data =>
  Object.fromEntries(Object.entries(query).filter(([name]) => !isLeftOut(name)));

/** The params, as a resolver gets them. */
export const paramsOf = ({ query }: Call): Data => without(query, (name) => name === FIELDS_PARAM);

/** The params as they were sent. A schema's output could hold what JSON does not tell apart. */
export const sentParams = ({ params }: ContractModel, { context }: Call): Data =>
  without(context.request.query, (name) =>
    params ? !params.fields.has(name) : name === FIELDS_PARAM,
  );

/** The tags of one set of params: those that a mutation invalidates. */
export function ownTags(model: ContractModel, call: Call, cache: CacheOptions = {}): string[] {
  const tags = cache.tags?.(paramsOf(call), call.context.request.context) ?? [];
  if (!Array.isArray(tags)) throw new TypeError(`${model.name}: cache.tags must return a list`);
  return [`params:${model.name}:${canonical(sentParams(model, call))}`, ...tags.map(userTag)];
}

/** Every tag that invalidates a value. */
export const allTags = (model: ContractModel, call: Call, cache?: CacheOptions): string[] => [
  ...new Set([
    userTag(model.name),
    ...ownTags(model, call, cache),
    ...model.fields.flatMap(({ events }) => events.map(eventTag)),
  ]),
];
