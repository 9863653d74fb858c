import { anyShape, intersectionShape, literalsShape, opaque, unionShape } from './build-shape';
import { findReferred, parseReference } from './json-reference';
import {
  membersIn,
  readBinary,
  readJsonType,
  textIn,
  TYPE_KEYWORDS,
  type JsonSchemaNode,
} from './json-schema-types';
import type { Shape } from './shape';
import { cachedShape, type ShapeCache } from './shape-cache';
import { annotate, withTraits } from './traits';

/** Under this key, a generated node carries a shape that JSON Schema has no words for. */
export const SHAPE_OVERRIDE = /* @__PURE__ */ Symbol.for('tenon.shape');
/** Under this key, a generated node says that it has checks that JSON Schema has no words for. */
export const REFINED = /* @__PURE__ */ Symbol('refined');

const UNDESCRIBED_CHECKS = [
  'not',
  'if',
  'then',
  'else',
  'contains',
  'minContains',
  'maxContains',
  'minProperties',
  'maxProperties',
  'dependencies',
  'dependentRequired',
  'dependentSchemas',
  'unevaluatedProperties',
  'unevaluatedItems',
];
const STRUCTURAL_KEYWORDS = /* @__PURE__ */ new Set([
  ...['$schema', '$id', '$anchor', '$ref', '$defs', 'definitions', 'type', 'enum', 'const'],
  ...['allOf', 'anyOf', 'oneOf', 'nullable', 'default'],
  ...Object.values(TYPE_KEYWORDS).flat(),
  ...UNDESCRIBED_CHECKS,
]);

interface SchemaDocument {
  root: object;
  shapes: ShapeCache;
  /** The name of each of an OpenAPI document's component schemas. */
  names: Map<unknown, string>;
}

const documents = /* @__PURE__ */ new WeakMap<object, SchemaDocument>();

function readReference(reference: string, document: SchemaDocument): Shape {
  const { address, fragment } = parseReference(reference);
  const target = address ? undefined : findReferred(document.root, fragment);
  return target === undefined
    ? opaque(`the unresolved reference ${reference}`)
    : readNode(target, document);
}

/** What the node says by itself, apart from the schemas that it refers to or combines. */
function readOwn(node: JsonSchemaNode, document: SchemaDocument): Shape | undefined {
  if (SHAPE_OVERRIDE in node) return node[SHAPE_OVERRIDE] as Shape;
  if ('const' in node) return literalsShape([node.const]);
  if (Array.isArray(node.enum)) return literalsShape(node.enum);
  if (node.type === undefined && node.contentMediaType && !node.contentEncoding)
    return readBinary(node);
  // A format alone says too little: numbers have formats too.
  const implies = (keyword: string): boolean =>
    keyword in node && (keyword !== 'format' || node.format === 'binary');
  const type =
    node.type ?? Object.keys(TYPE_KEYWORDS).find((name) => TYPE_KEYWORDS[name]!.some(implies));
  if (type === undefined) return undefined;
  return unionShape(
    [type].flat().map((name) => readJsonType(name, node, (child) => readNode(child, document))),
  );
}

/** Whether a `type` only repeats what the schemas beside it say, as `type: object` by a `oneOf`. */
function isRedundant(own: Shape, others: Shape[]): boolean {
  const { kind, nullable: _nullable, ...keywords } = own;
  if (own.kind === 'object') {
    const isBare = Object.keys(keywords).length === 1 && Object.keys(own.properties).length === 0;
    return isBare && others.some((other) => other.kind !== 'any');
  }
  return (
    Object.keys(keywords).length === 0 &&
    others.some((other) => other.kind === kind || other.kind === 'enum')
  );
}

function readStructure(node: JsonSchemaNode, document: SchemaDocument): Shape {
  const readAll = (list: unknown): Shape[] =>
    Array.isArray(list) ? list.map((member) => readNode(member, document)) : [];
  const discriminator = textIn(membersIn(node.discriminator).propertyName);
  const parts = readAll(node.allOf);
  if (typeof node.$ref === 'string') parts.unshift(readReference(node.$ref, document));
  if (node.anyOf) parts.push(unionShape(readAll(node.anyOf), { discriminator }));
  if (node.oneOf)
    parts.push(
      unionShape(readAll(node.oneOf), { discriminator, exclusive: !discriminator || undefined }),
    );

  const own = readOwn(node, document);
  if (!own) return intersectionShape(parts);
  // `any` drops out of an intersection, but its flags still count.
  const stand: Shape = isRedundant(own, parts) ? { kind: 'any', nullable: own.nullable } : own;
  return intersectionShape([...parts, stand]);
}

function readObjectNode(node: JsonSchemaNode, document: SchemaDocument): Shape {
  if (node.not === true || JSON.stringify(node.not) === '{}') return { kind: 'never' };
  let shape = readStructure(node, document);
  if (node.nullable === true) shape = withTraits(shape, { nullable: true });
  if (node.default !== undefined) shape = withTraits(shape, { default: { value: node.default } });
  if (REFINED in node || UNDESCRIBED_CHECKS.some((keyword) => keyword in node)) {
    shape = withTraits(shape, { refined: true });
  }
  const isAnnotation = ([keyword, value]: [string, unknown]): boolean =>
    keyword === 'discriminator'
      ? shape.kind !== 'union' || 'mapping' in membersIn(value)
      : !STRUCTURAL_KEYWORDS.has(keyword) &&
        !(shape.kind === 'binary' && keyword.startsWith('content'));
  const annotations = Object.fromEntries(Object.entries(node).filter(isAnnotation));
  return annotate(shape, { ...annotations, id: document.names.get(node) ?? annotations.id });
}

function readNode(node: unknown, document: SchemaDocument): Shape {
  if (typeof node === 'boolean') return node ? anyShape() : { kind: 'never' };
  if (typeof node !== 'object' || node === null || Array.isArray(node))
    return opaque('not a schema');
  return cachedShape(document.shapes, node, () => readObjectNode(node as JsonSchemaNode, document));
}

/**
 * Reads a JSON Schema, or a schema of the OpenAPI 3.0 or 3.1 document `root`, in which local
 * references are looked up. A component schema has its name as `meta.id`. Never throws.
 */
export function shapeFromJsonSchema(schema: unknown, root: unknown = schema): Shape {
  const top = membersIn(root);
  let document = documents.get(top);
  if (!document) {
    const components = Object.entries(membersIn(membersIn(top.components).schemas));
    const names = new Map(components.map(([name, node]) => [node, name]));
    documents.set(top, (document = { root: top, shapes: new WeakMap(), names }));
  }
  return readNode(schema, document);
}
