import { andThen, SHAPE_OVERRIDE, type Direction, type StandardSchemaV1 } from '@tenon/schema';
import { TEXT_QUERY } from '@tenon/server';
import { checkValue } from '../data/check';
import type { Data } from '../data/paths';
import type { ContractModel } from '../model/model';
import { parseObject, type ObjectNode } from '../model/nodes';
import { FIELDS_PARAM, MAX_WATCHES } from '../wire/names';
import { toJsonSchema, toShape, type DescribedShape } from './describe';

type Issue = StandardSchemaV1.Issue;

const NO_FIELDS: ObjectNode = { kind: 'object', fields: /* @__PURE__ */ new Map() };

const checkedReplies = /* @__PURE__ */ new WeakSet<object>();

/** Marks a reply that has been checked, so that `responseValidation` runs no transform again. */
export const markAsChecked = (data: Data): Data => (checkedReplies.add(data), data);

function otherStrings(input: Data, { fields }: ObjectNode, issues: Issue[]): Data {
  const others = Object.entries(input).filter(([name]) => !fields.has(name));
  for (const [name, value] of others) {
    if (typeof value !== 'string') issues.push({ message: 'Expected a string', path: [name] });
  }
  return Object.fromEntries(others);
}

/** A Standard Schema with Standard JSON Schema. `refine` finds what structure cannot say. */
function schemaOf(
  subject: DescribedShape & { node: ObjectNode },
  refine: (value: Data) => Issue[] = () => [],
): StandardSchemaV1 {
  const validate = (input: unknown): ReturnType<StandardSchemaV1.Props['validate']> =>
    checkedReplies.has(input as object)
      ? { value: input }
      : andThen(checkValue(subject.node, input, subject), (result) => {
          if (result.issues) return result;
          const issues = refine(result.value);
          const others = subject.open && otherStrings(input as Data, subject.node, issues);
          return issues.length ? { issues } : { value: { ...others, ...result.value } };
        });
  const describe =
    (side: Direction) =>
    ({ target }: { target: string }): object =>
      Object.defineProperty(toJsonSchema(subject, side, target), SHAPE_OVERRIDE, {
        value: toShape(subject, side),
      });
  const jsonSchema = { input: describe('input'), output: describe('output') };
  const standard = { version: 1 as const, vendor: 'tenon', validate, jsonSchema };
  return { '~standard': standard };
}

/** The hooks, pushes and negotiators all write plain queries, in which `id=1` may be text. */
const asQuery = (schema: StandardSchemaV1): StandardSchemaV1 =>
  Object.assign(schema, {
    [TEXT_QUERY]:
      'Reactive contracts cannot be served with jsonQuery. Register them apart from the routes that need it.',
  });

export const dataSchema = (model: ContractModel, partial: boolean): StandardSchemaV1 =>
  schemaOf({
    node: model.shape,
    layers: ['origin', 'edge'],
    deprecated: model.deprecated,
    partial,
  });

export const paramsSchema = ({ params }: ContractModel): StandardSchemaV1 =>
  asQuery(schemaOf({ node: params ?? NO_FIELDS, layers: [], open: !params }));

export const inputSchema = ({ input = NO_FIELDS }: ContractModel): StandardSchemaV1 =>
  schemaOf({ node: input, layers: [] });

/** The paths that a query asks for, or `undefined` for all. */
export const wantedPaths = (query: Data): string[] | undefined =>
  (query[FIELDS_PARAM] as string | undefined)?.split(',');

/** The params, and the choice of fields. */
export function querySchema(model: ContractModel): StandardSchemaV1 {
  const choice = parseObject({ [FIELDS_PARAM]: 'string?' }, '', false);
  const fields = new Map([...(model.params?.fields ?? []), ...choice.fields]);
  const paths = new Set(model.fields.map(({ path }) => path));
  const unknownFields = (query: Data): Issue[] =>
    (wantedPaths(query) ?? [])
      .filter((path) => !paths.has(path))
      .map((path) => ({ message: `${model.name} sends no field ${path}`, path: [FIELDS_PARAM] }));
  const node: ObjectNode = { kind: 'object', fields };
  return asQuery(schemaOf({ node, layers: [], open: !model.params }, unknownFields));
}

export const watchSchema = (): StandardSchemaV1 =>
  schemaOf({ node: parseObject({ watch: 'string[]' }, '', false), layers: [] }, ({ watch }) =>
    (watch as string[]).length > MAX_WATCHES
      ? [{ message: `A stream takes at most ${MAX_WATCHES} subscriptions`, path: ['watch'] }]
      : [],
  );

export function pushSchema(): StandardSchemaV1 {
  const anyObject = (): object => ({ type: 'object', additionalProperties: true });
  const validate = (value: unknown): object => ({ value });
  const jsonSchema = { input: anyObject, output: anyObject };
  const data = { '~standard': { version: 1, vendor: 'tenon', validate, jsonSchema } };
  const shape = { watch: 'string', status: 'number', stamp: 'number', fields: 'string[]', data };
  return schemaOf({ node: parseObject(shape, '', false), layers: [] });
}
