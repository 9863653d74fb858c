import {
  andThen,
  compileValidator,
  isSchema,
  planTextCoercion,
  readShape,
  type Coercion,
  type MaybePromise,
  type RouteFields,
  type Validator,
} from '@tenon/core';
import { reportable } from '../errors/reportable-error';
import type { RequestFailures } from '../host';
import { compileHeaderValidator } from './header-validator';
import { inTurn } from './in-turn';

export type PartName = 'params' | 'headers' | 'query' | 'body';
export type Parts = Record<PartName, unknown>;

/** Replaces each valid part with its schema's output, and gives the failures if there are any. */
export type PartsValidator = (parts: Parts) => MaybePromise<RequestFailures | undefined>;

function coercing(slot: unknown, coerce: Coercion | undefined): Validator | undefined {
  if (!isSchema(slot)) return undefined;
  const validate = compileValidator(slot);
  return coerce ? (value) => validate(coerce(value)) : validate;
}

const same: Coercion = (value) => value;

const pick = (values: object, names: object): object =>
  Object.fromEntries(Object.entries(values).filter(([name]) => Object.hasOwn(names, name)));

/** Its output is laid over the raw parameters, so that undeclared ones stay. */
function compileParamsValidator(slot: unknown): Validator | undefined {
  const shape = readShape(slot, 'input');
  const coerce = shape && planTextCoercion(shape, { commaLists: true });
  // A mount path may have parameters that the contract knows nothing of, so a strict schema sees only its own.
  const own = shape?.kind === 'object' && shape.additional === false && shape.properties;
  const validate = coercing(
    slot,
    own ? (raw) => (coerce ?? same)(pick(raw as object, own)) : coerce,
  );
  if (!validate) return undefined;
  return (raw) =>
    andThen(validate(raw), (result) =>
      result.error ? result : { value: { ...(raw as object), ...(result.value as object) } },
    );
}

/**
 * Validates all the parts that have a schema. The body arrives already coerced, by its media type.
 * A `tolerated` part that is invalid is passed on raw.
 */
export function compilePartsValidator(
  route: Pick<RouteFields, 'pathParams' | 'headers' | 'query'> & { body?: unknown },
  coerceQuery: Coercion | undefined,
  tolerated: readonly PartName[] = [],
): PartsValidator {
  const validators: [PartName, Validator | undefined][] = [
    ['params', compileParamsValidator(route.pathParams)],
    ['headers', compileHeaderValidator(route.headers)],
    ['query', coercing(route.query, coerceQuery)],
    ['body', coercing(route.body, undefined)],
  ];
  const steps = validators.flatMap(([name, validate]) => (validate ? { name, validate } : []));

  return (parts) =>
    andThen(
      inTurn(steps, (step) => step.validate(parts[step.name])),
      (results) => {
        let failures: RequestFailures | undefined;
        for (let index = 0; index < steps.length; index++) {
          const { name } = steps[index]!;
          const result = results[index]!;
          if (!result.error) parts[name] = result.value;
          else if (!tolerated.includes(name)) {
            failures ??= { pathParams: null, headers: null, query: null, body: null };
            failures[name === 'params' ? 'pathParams' : name] = reportable(result.error);
          }
        }
        return failures;
      },
    );
}
