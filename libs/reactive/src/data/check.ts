import {
  andThen,
  compileValidator,
  declaredOutput,
  isPromise,
  issuePath,
  readIsoDate,
  type MaybePromise,
  type StandardSchemaV1,
  type Validator,
} from '@tenon/schema';
import type { Layer } from '../declare/types';
import type { FieldNode, ScalarNode } from '../model/nodes';
import { reviveEmbedded } from './embedded-dates';
import type { Data } from './paths';

/** Which form of a shape a value should have. */
export interface DataForm {
  /** The layers whose derived fields it holds. Those of others are dropped. */
  layers: readonly Layer[];
  /** Any field outside a list may be absent. */
  partial?: boolean;
  /** Embedded schemas have run already, and a transform must not run twice. */
  parsed?: boolean;
}

type Path = PropertyKey[];

const validators = /* @__PURE__ */ new WeakMap<object, Validator>();

/** The scalar, or `undefined` if the value is not one. */
function readScalar({ type }: ScalarNode, value: unknown): unknown {
  if (type === 'Date') {
    if (typeof value === 'string') return readIsoDate(value);
    return value instanceof Date && !Number.isNaN(value.getTime()) ? value : undefined;
  }
  if (type === 'URL') {
    const isUrl = typeof value === 'string' && (value.startsWith('/') || URL.canParse(value));
    return isUrl ? value : undefined;
  }
  return typeof value === type && (type !== 'number' || Number.isFinite(value)) ? value : undefined;
}

const allOf = (values: unknown[]): MaybePromise<unknown[]> =>
  values.some(isPromise) ? Promise.all(values) : values;

/** Checks a value against a shape, and gives a copy that holds the declared fields alone. */
export function checkValue(
  shape: FieldNode,
  input: unknown,
  form: DataForm,
): MaybePromise<StandardSchemaV1.Result<Data>> {
  const issues: StandardSchemaV1.Issue[] = [];
  const expected = (what: string, path: Path): void =>
    void issues.push({ message: `Expected ${what}`, path });

  function readEmbedded(schema: StandardSchemaV1, value: unknown, path: Path): unknown {
    const declared = (output: unknown): unknown => declaredOutput(schema, output);
    if (form.parsed) return declared(reviveEmbedded(schema, value));
    if (!validators.has(schema)) validators.set(schema, compileValidator(schema));
    return andThen(validators.get(schema)!(reviveEmbedded(schema, value, 'input')), (result) => {
      for (const issue of result.error?.issues ?? []) {
        issues.push({ message: issue.message, path: [...path, ...issuePath(issue)] });
      }
      return result.error ? undefined : declared(result.value);
    });
  }

  function read(node: FieldNode, value: unknown, path: Path, partial?: boolean): unknown {
    if (partial && value === undefined) return value;
    switch (node.kind) {
      case 'scalar':
        if ((node.optional && value === undefined) || (node.nullable && value === null))
          return value;
        return readScalar(node, value) ?? expected(`a ${node.type}`, path);
      case 'schema':
        return readEmbedded(node.schema, value, path);
      case 'derived':
        if (!form.layers.includes(node.layer)) return undefined;
        return node.type ? read(node.type, value, path) : value;
      case 'array':
        if (!Array.isArray(value)) return expected('a list', path);
        return allOf(Array.from(value, (item, index) => read(node.item, item, [...path, index])));
      case 'object': {
        if (typeof value !== 'object' || !value || Array.isArray(value)) {
          return expected('an object', path);
        }
        const fields = [...node.fields];
        const members = fields.map(([name, child]) =>
          read(child, (value as Data)[name], [...path, name], partial),
        );
        return andThen(allOf(members), (values) =>
          Object.fromEntries(
            fields.flatMap(([name], at) => (values[at] === undefined ? [] : [[name, values[at]]])),
          ),
        );
      }
    }
  }

  return andThen(read(shape, input, [], form.partial), (value) =>
    issues.length ? { issues } : { value: value as Data },
  );
}
