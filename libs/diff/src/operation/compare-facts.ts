import type { Limits } from '@tenon/core';
import { resolveLimits } from '@tenon/server';
import type { RouteChange } from '../change';
import type { ContractFacts, Operation } from './operation';

const sunsetOf = ({ node }: Operation): number => Date.parse(String(node['x-sunset']));

/** Whether the route's announced end has come, so that clients have had their notice. */
export const isPastSunset = (operation: Operation): boolean => sunsetOf(operation) <= Date.now();

export function* compareLifecycle(before: Operation, after: Operation): Generator<RouteChange> {
  const [old, current] = [before.node, after.node];
  if (current.deprecated && !old.deprecated) {
    yield { level: 'safe', code: 'route-deprecated', message: 'is now deprecated' };
  }
  if (sunsetOf(after) && sunsetOf(after) !== sunsetOf(before)) {
    const level = sunsetOf(after) < sunsetOf(before) ? 'warning' : 'safe';
    const message = `sunset changed from ${old['x-sunset'] ?? 'none'} to ${current['x-sunset']}`;
    yield { level, code: 'sunset-changed', message };
  }
  if (old.operationId && current.operationId && old.operationId !== current.operationId) {
    const message = `operationId changed from ${old.operationId} to ${current.operationId}`;
    yield { level: 'warning', code: 'operation-id-changed', message };
  }
}

/** Compares what only two contracts can say. */
export function* compareFacts(before: ContractFacts, after: ContractFacts): Generator<RouteChange> {
  if (before.key !== after.key) {
    yield {
      level: 'safe',
      code: 'route-renamed',
      message: `key changed from ${before.key} to ${after.key}`,
    };
  }
  if (before.takesRest !== after.takesRest) {
    const message = `the last parameter ${after.takesRest ? 'now' : 'no longer'} takes slashes`;
    yield {
      level: after.takesRest ? 'safe' : 'breaking',
      code: 'wildcard-changed',
      in: 'path',
      message,
    };
  }
  if (before.errors !== after.errors) {
    const message = `errors changed from '${before.errors}' to '${after.errors}', and with it the body of a refusal`;
    yield { level: 'warning', code: 'error-format-changed', message };
  }
  for (const name of ['bodyBytes', 'uploadBytes', 'depth', 'fields'] satisfies (keyof Limits)[]) {
    const [old, current] = [before.limits?.[name], after.limits?.[name]];
    const change = resolveLimits(after.limits)[name] - resolveLimits(before.limits)[name];
    if (!change) continue;
    const message = `${name} changed from ${old ?? 'the default'} to ${current ?? 'the default'}`;
    yield {
      level: change < 0 ? 'breaking' : 'safe',
      code: change < 0 ? 'limit-lowered' : 'limit-raised',
      message,
    };
  }
  const known = new Set(before.refined.map(String));
  for (const [part, field] of after.refined.filter((place) => !known.has(String(place)))) {
    const message = 'has a new refinement, which may refuse what passed before';
    yield {
      level: 'warning',
      code: 'request-refinement-added',
      in: part,
      field: field || undefined,
      message,
    };
  }
}
