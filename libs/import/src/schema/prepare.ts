import { isNode, isNullOption, listOf, nodeOf, typeOf, type Node } from '@tenon/loader';
import { isPlainObject } from '@tenon/schema';
import type { Warn } from '../warnings';

/** The annotation that carries through a `Shape` the keywords for which it has no words. */
export const KEPT = 'x-kept-keywords';

/** Where a schema stands in its definition: as a part of it, as one option, or inside its value. */
export type Position = 'part' | 'option' | 'inside';

export interface Preparation {
  /** The schema that takes the place of a node's `$ref`. */
  refer(node: Node, position: Position): unknown;
  warn: Warn;
}

const UNCHECKED = [
  ...['not', 'if', 'then', 'else', 'contains', 'minContains', 'maxContains', '$dynamicRef'],
  ...['dependencies', 'dependentRequired', 'dependentSchemas'],
  ...['unevaluatedProperties', 'unevaluatedItems'],
];
const ANNOTATION = /^(description|title|default|examples?|deprecated|readOnly|writeOnly|x-.*)$/;

const isAnnotationOnly = (node: unknown): boolean =>
  isPlainObject(node) && Object.keys(node).every((key) => ANNOTATION.test(key));

const sizeOf = (map: unknown): number => Object.keys(nodeOf(map)).length;

/** The keywords of a node that Zod cannot check. */
function uncheckedIn(node: Node): string[] {
  const keywords = UNCHECKED.filter((key) => key !== 'not' || sizeOf(node.not));
  const isRecord = !sizeOf(node.properties) && !sizeOf(node.required);
  const patterns = sizeOf(node.patternProperties);
  if (!isRecord || patterns) keywords.push('propertyNames');
  if (patterns && !(isRecord && patterns === 1 && node.additionalProperties === false))
    keywords.push('patternProperties', 'additionalProperties');
  if ([node.const, ...listOf(node.enum)].some(isNode)) keywords.push('const', 'enum');
  return keywords.filter((key) => key in node);
}

/** Takes out of a node the keywords that its `Shape` would lose, and gives those worth keeping. */
function setAside(node: Node, warn: Warn): Node {
  const kept: Node = {};
  for (const keyword of uncheckedIn(node)) {
    if (/"\$(ref|dynamicRef)":/.test(JSON.stringify({ [keyword]: node[keyword] })))
      warn('a keyword that Zod cannot check is left out, since it refers to a schema', keyword);
    else {
      warn('a keyword that Zod cannot check is documented but not enforced', keyword);
      kept[keyword] = node[keyword];
    }
    delete node[keyword];
  }
  for (const keyword of ['minProperties', 'maxProperties'])
    if (Number.isFinite(node[keyword])) kept[keyword] = node[keyword];
  if (!node.type && typeof node.format === 'string' && node.format !== 'binary')
    kept.format = node.format;
  return kept;
}

/** Corrects slips that are common in documents. */
function tidy(node: Node): void {
  if (!Array.isArray(node.required)) delete node.required;
  for (const keyword of ['anyOf', 'oneOf']) if (!listOf(node[keyword]).length) delete node[keyword];
  // YAML reads an unquoted `null` among the types as the value.
  if (Array.isArray(node.type)) node.type = node.type.map((name) => name ?? 'null');
  const types = [node.type].flat().map((name) => (name === 'integer' ? 'number' : name));
  const typed = listOf(node.enum).filter((value) => types.includes(typeOf(value)));
  if (typed.length) node.enum = typed;
}

/**
 * A copy of a schema for `shapeFromJsonSchema` to read, with each `$ref` replaced. Definitions are
 * then read one at a time, so that no chain of references can fill the stack.
 */
export function prepare(source: unknown, position: Position, preparation: Preparation): unknown {
  if (!isPlainObject(source)) return source ?? true;
  const parts = listOf(source.allOf);
  const { $ref, ...node }: Node = [...parts.filter(isAnnotationOnly), source].reduce<Node>(
    (all, part) => ({ ...all, ...nodeOf(part) }),
    {},
  );
  tidy(node);
  const kept = setAside(node, preparation.warn);
  node[KEPT] = sizeOf(kept) ? kept : undefined;

  const inside = (child: unknown): unknown =>
    Array.isArray(child) ? child.map(inside) : prepare(child, 'inside', preparation);
  for (const key of [
    'items',
    'prefixItems',
    'additionalItems',
    'additionalProperties',
    'propertyNames',
  ])
    if (key in node) node[key] = inside(node[key]);
  for (const key of ['properties', 'patternProperties'].filter((name) => name in node)) {
    const members = Object.entries(nodeOf(node[key]));
    node[key] = Object.fromEntries(members.map(([name, member]) => [name, inside(member)]));
  }
  for (const key of ['anyOf', 'oneOf'].filter((name) => name in node)) {
    node[key] = listOf(node[key]).map((option) =>
      isNullOption(option)
        ? { type: 'null' }
        : prepare(option, position === 'inside' ? position : 'option', preparation),
    );
  }
  node.allOf = [
    ...(typeof $ref === 'string' ? [preparation.refer(source, position)] : []),
    ...parts
      .filter((part) => !isAnnotationOnly(part))
      .map((part) => prepare(part, position, preparation)),
  ];
  return node;
}
