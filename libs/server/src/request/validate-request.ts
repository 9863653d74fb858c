import type { RequestFailures, RouteFields } from '@tenon/core';
import {
  compileHeaderValidator,
  compileValidator,
  isPlainObject,
  isPromise,
  isSchema,
  planTextCoercion,
  readShape,
  reportable,
  type Coercion,
  type MaybePromise,
  type Validated,
  type Validator,
} from '@tenon/schema';

export type PartName = 'params' | 'headers' | 'query' | 'body';
export type Parts = Record<PartName, unknown>;

/** Replaces each valid part with its schema's output, and gives the failures if there are any. */
export type PartsValidator = (parts: Parts) => MaybePromise<RequestFailures | undefined>;

function coercing(
  slot: unknown,
  coerce: Coercion | undefined,
  issues?: number,
): Validator | undefined {
  if (!isSchema(slot)) return undefined;
  const validate = compileValidator(slot, issues);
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
  return (raw) => {
    const result = validate(raw);
    return isPromise(result) ? result.then(layOver.bind(null, raw)) : layOver(raw, result);
  };
}

function layOver(raw: unknown, result: Validated): Validated {
  if (result.error || coversKeys(result.value, raw as object)) return result;
  return { value: { ...(raw as object), ...(result.value as object) } };
}

/** Nearly always so, and far quicker to find out than to copy both objects. */
function coversKeys(value: unknown, raw: object): boolean {
  if (!isPlainObject(value)) return false;
  for (const name in raw) if (!(name in value)) return false;
  return true;
}

interface Step {
  name: PartName;
  validate: Validator;
  isTolerated: boolean;
}

type Failures = RequestFailures | undefined;

function record(step: Step, parts: Parts, failures: Failures, result: Validated): Failures {
  const { name } = step;
  if (!result.error) parts[name] = result.value;
  else if (!step.isTolerated) {
    failures ??= { pathParams: null, headers: null, query: null, body: null };
    failures[name === 'params' ? 'pathParams' : name] = reportable(result.error);
  }
  return failures;
}

/** One after another: started together, one's rejection would go unheard when another throws. */
function runSteps(steps: Step[], parts: Parts, failures?: Failures): MaybePromise<Failures> {
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!;
    const result = step.validate(parts[step.name]);
    if (isPromise(result)) return resumeSteps(steps.slice(index), parts, failures, result);
    failures = record(step, parts, failures, result);
  }
  return failures;
}

async function resumeSteps(
  [waiting, ...rest]: Step[],
  parts: Parts,
  failures: Failures,
  result: Promise<Validated>,
): Promise<Failures> {
  return runSteps(rest, parts, record(waiting!, parts, failures, await result));
}

/**
 * Validates all the parts that have a schema. The body arrives already coerced, by its media type.
 * A `tolerated` part that is invalid is passed on raw. `issues` is how many a reply may report.
 */
export function compilePartsValidator(
  route: Pick<RouteFields, 'pathParams' | 'headers' | 'query'> & { body?: unknown },
  coerceQuery: Coercion | undefined,
  { tolerated = [], issues }: { tolerated?: readonly PartName[] | undefined; issues?: number } = {},
): PartsValidator {
  const validators: [PartName, Validator | undefined][] = [
    ['params', compileParamsValidator(route.pathParams)],
    ['headers', compileHeaderValidator(route.headers)],
    ['query', coercing(route.query, coerceQuery, issues)],
    ['body', coercing(route.body, undefined, issues)],
  ];
  const steps = validators.flatMap(([name, validate]) =>
    validate ? { name, validate, isTolerated: tolerated.includes(name) } : [],
  );
  return (parts) => runSteps(steps, parts);
}
