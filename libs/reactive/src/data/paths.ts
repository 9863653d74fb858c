import type { FieldNode } from '../model/nodes';

/** The values of a contract's fields, in its own nesting. */
export type Data = Record<string, unknown>;

export const valueAt = (data: unknown, path: string): unknown =>
  path.split('.').reduce((parent, name) => (parent as Data | undefined)?.[name], data);

/** A copy with one value replaced. All that is not on the way to it keeps its identity. */
export function withValue(data: Data | undefined, path: string, value: unknown): Data {
  const [name, ...rest] = path.split('.') as [string, ...string[]];
  const inner = rest.length ? withValue(data?.[name] as Data, rest.join('.'), value) : value;
  const copy = { ...data, [name]: inner };
  if (inner === undefined) delete copy[name];
  return copy;
}

export const pickPaths = (data: unknown, paths: readonly string[]): Data =>
  paths.reduce((picked, path) => withValue(picked, path, valueAt(data, path)), {} as Data);

type LeafNode = Extract<FieldNode, { kind: 'scalar' | 'schema' }>;

/** A copy in which each scalar and each embedded schema's value has been through `change`. */
export function mapLeaves(
  node: FieldNode,
  value: unknown,
  change: (leaf: LeafNode, value: unknown) => unknown,
): unknown {
  if (value == null) return value;
  if (node.kind === 'derived') return node.type ? mapLeaves(node.type, value, change) : value;
  if (node.kind === 'array') {
    return (value as unknown[]).map((item) => mapLeaves(node.item, item, change));
  }
  if (node.kind !== 'object') return change(node, value);
  const copy: Data = {};
  for (const [name, child] of node.fields) {
    const member = mapLeaves(child, (value as Data)[name], change);
    if (member !== undefined) copy[name] = member;
  }
  return copy;
}

/** Restores the dates in a contract's JSON. `embedded` does so inside an embedded schema. */
export const reviveDates = (
  shape: FieldNode,
  json: unknown,
  embedded: (schema: object, value: unknown) => unknown,
): Data =>
  mapLeaves(shape, json, (leaf, value) => {
    if (leaf.kind === 'schema') return embedded(leaf.schema, value);
    return leaf.type === 'Date' ? new Date(value as string) : value;
  }) as Data;
