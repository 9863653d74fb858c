import { planTextCoercion } from '../coercion';
import { FoundIssuesError } from '../errors/found-issues-error';
import { andThen, inTurn, type MaybePromise } from '../maybe-promise';
import { readShape, resolveShape } from '../structure';
import { readHeaderDate } from '../text/dates';
import {
  compileValidator,
  issueKeys,
  validateSync,
  type RuntimeSchema,
  type SchemaFailure,
  type Validated,
  type Validator,
} from '../validation';
import { headerLayers, namesOf } from './header-layers';
import { checksTheWhole, fieldOf, ignoringFields } from './object-fields';

type Headers = Record<string, unknown>;
type Compile = (schema: RuntimeSchema) => Validator;

/** Checks headers that are in lower case, and gives `keep` each output, under the schema's name. */
type Check = (
  received: Headers,
  keep: (name: string, value: unknown) => void,
) => MaybePromise<SchemaFailure | undefined>;

const HEADER_TEXT = { commaLists: true, readDate: readHeaderDate };

function setOrDelete(headers: Headers, name: string, value: unknown): void {
  if (value === undefined) delete headers[name];
  else headers[name] = value;
}

function checkSingle(name: string, schema: RuntimeSchema, compile: Compile): Check {
  const lowerName = name.toLowerCase();
  const validate = compile(schema);
  // As a property, so that the rules for absent and empty values apply.
  const properties = { value: readShape(schema, 'input')! };
  const coerce = planTextCoercion({ kind: 'object', properties }, HEADER_TEXT);
  return (received, keep) => {
    const text = received[lowerName];
    const value = coerce ? (coerce({ value: text }) as Headers).value : text;
    return andThen(validate(value), (result) => {
      if (!result.error) return void keep(name, result.value);
      const issues = Array.from(result.error.issues, (issue) => ({
        ...issue,
        // ArkType's is a getter, which a spread leaves behind.
        message: issue.message,
        path: [name],
      }));
      return new FoundIssuesError(issues);
    });
  };
}

/** One check that runs several, and fails with the issues of them all. */
function checkAll(checks: Check[]): Check {
  if (checks.length === 1) return checks[0]!;
  return (received, keep) =>
    andThen(
      inTurn(checks, (check) => check(received, keep)),
      (outcomes) => {
        const failures = outcomes.filter((failure) => failure !== undefined);
        if (failures.length < 2) return failures[0];
        return new FoundIssuesError(failures.flatMap(({ issues }) => Array.from(issues)));
      },
    );
}

/** The checks of an object schema's own fields, for when the whole cannot give an output. */
function checkFields(
  schema: RuntimeSchema,
  names: string[],
  ignored: string[],
  compile: Compile,
): Check {
  const fields = names.map((name) => fieldOf(schema, name));
  if (checksTheWhole(schema) || fields.includes(undefined)) {
    throw new TypeError(
      `A route cannot override the header ${ignored[0]}, since its router checks its headers as a whole`,
    );
  }
  return checkAll(names.map((name, index) => checkSingle(name, fields[index]!, compile)));
}

function checkObject(
  schema: RuntimeSchema,
  overridden: ReadonlySet<string>,
  compile: Compile,
): Check {
  const shape = resolveShape(readShape(schema, 'input')!);
  const names = namesOf(schema);
  const coerce = planTextCoercion(shape, HEADER_TEXT);
  // Every request has headers that no contract lists, so a strict schema sees only its own.
  const isStrict = shape.kind === 'object' && shape.additional === false;
  const respelled = isStrict ? names : names.filter((name) => name !== name.toLowerCase());
  const decides = (name: unknown): boolean => !overridden.has(String(name).toLowerCase());
  const decided = names.filter(decides);
  const ignored = names.filter((name) => !decides(name));
  const relaxed = ignored.length ? ignoringFields(schema, ignored) : schema;
  const validate = compile(relaxed ?? schema);
  const byField = relaxed ? undefined : checkFields(schema, decided, ignored, compile);

  return (received, keep) => {
    const input = isStrict ? {} : respelled.length ? { ...received } : received;
    for (const name of respelled) setOrDelete(input, name, received[name.toLowerCase()]);
    return andThen(validate(coerce ? coerce(input) : input), (result) => {
      if (result.error) {
        if (!byField) return result.error;
        const issues = result.error.issues.filter((issue) => decides(issueKeys(issue)[0]));
        if (issues.length === result.error.issues.length) return result.error;
        if (issues.length) return new FoundIssuesError(issues);
        // Only headers that the route has overridden were at fault, so the fields give the outputs.
        return andThen(byField(received, keep), () => undefined);
      }
      const output = (result.value ?? {}) as Headers;
      for (const name in output) {
        // A schema that keeps unknown keys must not undo what another layer has parsed.
        if (decides(name) && output[name] !== received[name]) keep(name, output[name]);
      }
      for (const name of decided) {
        const isEmptied = name in output || (coerce && received[name.toLowerCase()] === '');
        if (isEmptied && output[name] === undefined) keep(name, undefined);
      }
      return undefined;
    });
  };
}

const checksOf = (definition: unknown, compile: Compile): Check[] =>
  headerLayers(definition).map((layer) =>
    layer.kind === 'single'
      ? checkSingle(layer.name, layer.schema, compile)
      : checkObject(layer.schema, layer.overridden, compile),
  );

/** Validates a request's headers. Its output is all of them, in lower case, the declared ones parsed. */
export function compileHeaderValidator(definition: unknown): Validator | undefined {
  const checks = checksOf(definition, compileValidator);
  if (!checks.length) return undefined;
  const check = checkAll(checks);
  return (received) => {
    const value = { ...(received as Headers) };
    return andThen(
      check(received as Headers, (name, output) => setOrDelete(value, name.toLowerCase(), output)),
      (error) => (error ? { error } : { value }),
    );
  };
}

/** The same verdict, at once, for headers in any case. Outputs go under the contract's spelling. */
export function validateHeadersSync(
  definition: unknown,
  given: unknown,
  validate = validateSync,
): Validated {
  const check = checkAll(checksOf(definition, (schema) => (value) => validate(schema, value)));
  const value = { ...(given as Headers) };
  const received = Object.entries(value).map(([name, text]) => [name.toLowerCase(), text]);
  const error = check(Object.fromEntries(received), (name, output) => (value[name] = output));
  return error ? { error: error as SchemaFailure } : { value };
}
