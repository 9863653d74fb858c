import { describeResponse, parsePath, type AppRoute, type AppRouteMutation } from '@tenon/core';
import { ContractNoBody, isSchema, readShape, resolveShape, type Shape } from '@tenon/schema';
import type { ContractFacts } from './operation/operation';
import { stepTo } from './schema/compare-members';

const isTypeOnly = (slot: unknown): boolean =>
  slot != null && slot !== ContractNoBody && !isSchema(slot);

function childrenOf(shape: Shape): [step: string, Shape][] {
  if (shape.kind === 'object')
    return Object.entries(shape.properties).map(([key, member]) => [stepTo(key), member]);
  if (shape.kind === 'array') return [['[]', shape.items]];
  if (shape.kind === 'tuple') return shape.items.map((item, index) => [`[${index}]`, item]);
  const members =
    shape.kind === 'union' ? shape.options : shape.kind === 'intersection' ? shape.parts : [];
  return members.map((member) => ['', member]);
}

function refinedFields(schema: unknown): string[] {
  const root = readShape(schema, 'input');
  const fields = new Map(root ? [[resolveShape(root), '']] : []);
  for (const [shape, field] of fields) {
    for (const [step, child] of childrenOf(shape)) {
      if (!fields.has(resolveShape(child))) fields.set(resolveShape(child), field + step);
    }
  }
  return [...fields]
    .filter(([{ refined }]) => refined)
    .map(([, field]) => field.replace(/^\./, ''));
}

export function factsOf(route: AppRoute, key: string): ContractFacts {
  const request = Object.entries({
    path: route.pathParams,
    query: route.query,
    body: (route as AppRouteMutation).body,
  });
  const responses = Object.entries(route.responses).flatMap(([status, definition]) =>
    describeResponse(definition).bodies.map(({ body }): [string, unknown] => [
      `response ${status}`,
      body,
    ]),
  );
  const last = parsePath(route.path).findLast((part) => typeof part !== 'string');
  return {
    key,
    takesRest: last?.name === '*',
    limits: route.limits,
    errors: route.errors ?? 'default',
    typeOnly: [...request, ...responses]
      .filter(([, slot]) => isTypeOnly(slot))
      .map(([part]) => part),
    refined: request.flatMap(([part, slot]) =>
      refinedFields(slot).map((field): [string, string] => [part, field]),
    ),
  };
}
