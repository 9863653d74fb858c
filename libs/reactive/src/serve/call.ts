import { isPlainObject, toJson } from '@tenon/schema';
import { callerOf, defaultScope, hashParts, type Scope } from '@tenon/policies';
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
const canonical = (value: unknown): string =>
  JSON.stringify(JSON.parse(toJson(value)), (_, item) =>
    isPlainObject(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );

const without = (query: Data, isLeftOut: (name: string) => boolean): Data =>
  Object.fromEntries(Object.entries(query).filter(([name]) => !isLeftOut(name)));

/** The params, as a resolver gets them. */
export const paramsOf = ({ query }: Call): Data => without(query, (name) => name === FIELDS_PARAM);

/** The params as they were sent. A schema's output could hold what JSON does not tell apart. */
export const sentParams = ({ params }: ContractModel, { context }: Call): Data =>
  without(context.request.query, (name) =>
    params ? !params.fields.has(name) : name === FIELDS_PARAM,
  );

/**
 * Middleware may know a caller by something that is no credential to Tenon, such as a tenant's
 * header. What it has found out is in the context, so that is part of the default scope.
 */
function factsIn(context: Data): unknown[] {
  return Object.entries(context).flatMap(([name, value]) => {
    try {
      return name === 'requestId' ? [] : [name, toJson(value)];
    } catch {
      // What holds a cycle is a service, such as a database, and says nothing of the caller.
      return [];
    }
  });
}

/** The store's key for one caller's value. */
export async function keyOf(
  layer: string,
  model: ContractModel,
  call: Call,
  scope: Scope<LooseContext> | undefined,
): Promise<string> {
  const { request } = call.context;
  const name = await scope?.(request);
  const caller =
    name == null || name === ''
      ? [await defaultScope(request), factsIn(request.context)]
      : await callerOf(request, () => name);
  const hash = await hashParts(caller, request.params, canonical(sentParams(model, call)));
  return `contract:${layer}:${model.name}:${hash}`;
}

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
