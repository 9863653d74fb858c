import { isPlainObject, type StandardSchemaV1 } from '@tenon/schema';
import type { DerivedField, Layer } from '../declare/types';

/** The size that `URL<optimized:200x200>` asks for. */
export interface ImageSize {
  width: number;
  height: number;
}

export interface ScalarNode {
  kind: 'scalar';
  type: 'string' | 'number' | 'boolean' | 'Date' | 'URL';
  image?: ImageSize;
  optional: boolean;
  nullable: boolean;
}

export interface ObjectNode {
  kind: 'object';
  fields: Map<string, FieldNode>;
}

export interface DerivedNode {
  kind: 'derived';
  /** Dotted, from the root. It passes through a list as through an object. */
  path: string;
  compute: (context: unknown) => unknown;
  layer: Layer;
  /** Full paths, or `undefined` if it does not say what it reads. */
  dependencies: string[] | undefined;
  type: FieldNode | undefined;
}

/** A shape, parsed. */
export type FieldNode =
  | ScalarNode
  | ObjectNode
  | DerivedNode
  | { kind: 'array'; item: FieldNode }
  | { kind: 'schema'; schema: StandardSchemaV1 };

/** In the order in which data passes through them. */
export const LAYERS: readonly Layer[] = ['origin', 'edge', 'client'];

const TYPE_STRING =
  /^(string|number|boolean|Date|URL(?:<optimized:([1-9]\d*)x([1-9]\d*)>)?)(\?| \| null|\[\])?$/;

export const joinPath = (parent: string, name: string): string =>
  parent ? `${parent}.${name}` : name;

/** Whether a path is another, or lies inside it. */
export const isWithin = (path: string, outer: string): boolean =>
  `${path}.`.startsWith(`${outer}.`);

function parseTypeString(text: string, path: string): FieldNode {
  const [, name, width, height, suffix] = TYPE_STRING.exec(text) ?? [];
  if (!name)
    throw new TypeError(
      `${path} has the unknown type '${text}'. The types are string, number, boolean, Date and URL`,
    );
  const scalar: ScalarNode = {
    kind: 'scalar',
    type: width ? 'URL' : (name as ScalarNode['type']),
    ...(width && { image: { width: Number(width), height: Number(height) } }),
    optional: suffix === '?',
    nullable: suffix === ' | null',
  };
  return suffix === '[]' ? { kind: 'array', item: scalar } : scalar;
}

function parseDerived({ '~derive': compute, options }: DerivedField, path: string): DerivedNode {
  const { preferredLayer: layer = 'origin', dependencies, type } = options;
  if (typeof compute !== 'function') throw new TypeError(`${path}: derive takes a function`);
  if (!LAYERS.includes(layer)) throw new TypeError(`${path} has the unknown layer '${layer}'`);
  return {
    kind: 'derived',
    path,
    compute: compute as DerivedNode['compute'],
    layer,
    dependencies: dependencies && [...dependencies],
    type: type && parseField(type, path, false),
  };
}

function parseField(field: unknown, path: string, mayDerive: boolean): FieldNode {
  if (typeof field === 'string') return parseTypeString(field, path);
  if ('~standard' in Object(field)) return { kind: 'schema', schema: field as StandardSchemaV1 };
  if ('~derive' in Object(field)) {
    if (!mayDerive) throw new TypeError(`${path} cannot be derived`);
    return parseDerived(field as DerivedField, path);
  }
  if (typeof field !== 'object') {
    throw new TypeError(`${path} must be a type such as 'string', a schema, an object or a list`);
  }
  if (!Array.isArray(field)) return parseObject(field, path, mayDerive);
  if (field.length !== 1) throw new TypeError(`${path} must list one type, that of its items`);
  const item = parseField(field[0], path, mayDerive);
  if (item.kind === 'derived') throw new TypeError(`${path}: derive the list, not its items`);
  return { kind: 'array', item };
}

export function parseObject(shape: unknown, path: string, mayDerive: boolean): ObjectNode {
  if (!isPlainObject(shape) || '~standard' in shape) {
    throw new TypeError(`${path || 'shape'} must be an object of fields`);
  }
  const fields = new Map<string, FieldNode>();
  for (const [name, field] of Object.entries(shape)) {
    if (!name || /[.,]/.test(name) || name in Object.prototype) {
      throw new TypeError(`${path || 'shape'} cannot have a field named '${name}'`);
    }
    fields.set(name, parseField(field, joinPath(path, name), mayDerive));
  }
  return { kind: 'object', fields };
}

/** Every named field below a node, with its path. Lists are entered only if `intoLists` is set. */
export function listFields(node: FieldNode, intoLists: boolean, at = ''): [string, FieldNode][] {
  if (node.kind === 'array') return intoLists ? listFields(node.item, true, at) : [];
  if (node.kind !== 'object') return [];
  return [...node.fields].flatMap(([name, child]): [string, FieldNode][] => {
    const path = joinPath(at, name);
    return [[path, child], ...listFields(child, intoLists, path)];
  });
}
