import { headerLayers, type HeaderLayer } from '@tenon/core';
import {
  andThen,
  checksTheWhole,
  compileValidator,
  fieldOf,
  FoundIssuesError,
  ignoringFields,
  issuePath,
  planTextCoercion,
  propertiesOf,
  readHeaderDate,
  readShape,
  resolveShape,
  type MaybePromise,
  type RuntimeSchema,
  type SchemaFailure,
  type Validator,
} from '@tenon/schema';
import { inTurn } from './in-turn';

type Headers = Record<string, unknown>;

/** Checks the received headers, and writes what it has parsed into `parsed`. */
type Check = (received: Headers, parsed: Headers) => MaybePromise<SchemaFailure | undefined>;

const namesOf = (schema: RuntimeSchema): string[] =>
  Object.keys(propertiesOf(readShape(schema, 'input')!));

function store(parsed: Headers, name: string, value: unknown): void {
  if (value === undefined) delete parsed[name];
  else parsed[name] = value;
}

function checkSingle(declaredName: string, schema: RuntimeSchema): Check {
  const name = declaredName.toLowerCase();
  const validate = compileValidator(schema);
  // As a property, so that the rules for absent and empty values apply.
  const properties = { value: readShape(schema, 'input')! };
  const coerce = planTextCoercion(
    { kind: 'object', properties },
    { commaLists: true, readDate: readHeaderDate },
  );
  return (received, parsed) => {
    const value = coerce ? (coerce({ value: received[name] }) as Headers).value : received[name];
    return andThen(validate(value), (result) => {
      if (!result.error) return void store(parsed, name, result.value);
      const issues = Array.from(result.error.issues, (issue) => ({
        ...issue,
        message: issue.message,
        path: [declaredName],
      }));
      return new FoundIssuesError(issues);
    });
  };
}

/** The checks of an object schema's own fields, for when the whole cannot give an output. */
function checkFields(schema: RuntimeSchema, names: string[], ignored: string[]): Check[] {
  const fields = names.map((name) => fieldOf(schema, name));
  if (checksTheWhole(schema) || fields.includes(undefined)) {
    throw new TypeError(
      `A route cannot override the header ${ignored[0]}, since its router checks its headers as a whole`,
    );
  }
  return names.map((name, index) => checkSingle(name, fields[index]!));
}

function checkObject(schema: RuntimeSchema, overridden: ReadonlySet<string>): Check {
  const shape = resolveShape(readShape(schema, 'input')!);
  const names = namesOf(schema);
  const coerce = planTextCoercion(shape, { commaLists: true, readDate: readHeaderDate });
  // Every request has headers that no contract lists, so a strict schema sees only its own.
  const isStrict = shape.kind === 'object' && shape.additional === false;
  const respelled = isStrict ? names : names.filter((name) => name !== name.toLowerCase());
  const decides = (name: unknown): boolean => !overridden.has(String(name).toLowerCase());
  const decided = names.filter(decides);
  const ignored = names.filter((name) => !decides(name));
  const relaxed = ignored.length ? ignoringFields(schema, ignored) : schema;
  const validate = compileValidator(relaxed ?? schema);
  const fieldChecks = relaxed ? [] : checkFields(schema, decided, ignored);

  return (received, parsed) => {
    const input = respelled.length || isStrict ? { ...(isStrict ? {} : received) } : received;
    for (const name of respelled) store(input, name, received[name.toLowerCase()]);
    return andThen(validate(coerce ? coerce(input) : input), (result) => {
      if (!result.error) {
        const output = (result.value ?? {}) as Headers;
        for (const name in output) {
          // A schema that keeps unknown keys must not undo what another layer has parsed.
          if (decides(name) && output[name] !== received[name])
            store(parsed, name.toLowerCase(), output[name]);
        }
        for (const name of decided) {
          const isEmptied = name in output || (coerce && received[name.toLowerCase()] === '');
          if (isEmptied && output[name] === undefined) delete parsed[name.toLowerCase()];
        }
        return undefined;
      }
      if (relaxed) return result.error;
      const issues = result.error.issues.filter((issue) => decides(issuePath(issue)[0]));
      if (issues.length === result.error.issues.length) return result.error;
      if (issues.length) return new FoundIssuesError(issues);
      // Only headers that the route has overridden were at fault.
      return andThen(
        inTurn(fieldChecks, (check) => check(received, parsed)),
        () => undefined,
      );
    });
  };
}

const toCheck = (layer: HeaderLayer): Check =>
  layer.kind === 'single'
    ? checkSingle(layer.name, layer.schema)
    : checkObject(layer.schema, layer.overridden);

/** Validates headers in any case. Its output is all of them, with the declared ones parsed. */
export function compileHeaderValidator(definition: unknown): Validator | undefined {
  const checks = headerLayers(definition, namesOf).map(toCheck);
  if (!checks.length) return undefined;
  return (received) => {
    const parsed = { ...(received as Headers) };
    return andThen(
      inTurn(checks, (check) => check(received as Headers, parsed)),
      (outcomes) => {
        const failures = outcomes.filter((failure) => failure !== undefined);
        if (failures.length < 2) return failures[0] ? { error: failures[0] } : { value: parsed };
        return {
          error: new FoundIssuesError(failures.flatMap(({ issues }) => Array.from(issues))),
        };
      },
    );
  };
}
