import { isNode, listOf, nodeOf, type ApiDocument, type Node } from '@tenon/loader';
import { SHAPE_OVERRIDE, shapeFromJsonSchema, type Shape, type ShapeOf } from '@tenon/schema';
import { targetOf } from '../references';
import type { Warn, Warnings } from '../warnings';
import { mergeIntersections } from './merge';
import { prepare, type Position } from './prepare';

/** A schema with a name of its own: a component, or anything else that a `$ref` points at. */
export interface Definition {
  name: string;
  node: Node;
  warn: Warn;
  /** Stands for the definition in other shapes. */
  reference: ShapeOf<'lazy'>;
}

const owners = new WeakMap<() => Shape, Definition>();

export const definitionOf = ({ resolve }: ShapeOf<'lazy'>): Definition => owners.get(resolve)!;

const nameIn = (reference: string): string =>
  /([^/#]*?)(?:\.(?:json|ya?ml))?#?$/.exec(reference.slice(-200))?.[1] ?? '';

/** Reads the schemas of one document. In the shapes that it gives, each `$ref` is a `lazy`. */
export class Definitions {
  readonly #document: ApiDocument;
  readonly #warnings: Warnings;
  readonly #definitions = new Map<Node, Definition>();
  /** Each holds `undefined` for a definition that is being worked on. */
  readonly #unmerged = new Map<Definition, Shape | undefined>();
  readonly #merged = new Map<Definition, Shape | undefined>();
  readonly #inline = new Map<unknown, Shape>();

  constructor(document: ApiDocument, warnings: Warnings) {
    this.#document = document;
    this.#warnings = warnings;
    for (const [name, node] of Object.entries(nodeOf(nodeOf(document.root.components).schemas)))
      if (isNode(node)) this.#define(node, name);
  }

  /** The definitions known so far. The iterator also gives those found while it runs. */
  all(): Iterable<Definition> {
    return this.#definitions.values();
  }

  /** The shape of a schema that is written in an operation. */
  shapeOf(node: unknown, warn: Warn): Shape {
    if (!this.#inline.has(node)) this.#inline.set(node, this.#merge(this.#read(node, warn)));
    return this.#inline.get(node)!;
  }

  #define(node: Node, name: string): Definition {
    const known = this.#definitions.get(node);
    if (known) return known;
    const resolve = (): Shape => this.#mergedShape(definition)!;
    const warn = this.#warnings.at(name);
    const definition: Definition = { name, node, warn, reference: { kind: 'lazy', resolve } };
    owners.set(resolve, definition);
    this.#definitions.set(node, definition);
    return definition;
  }

  #merge(shape: Shape): Shape {
    return mergeIntersections(shape, (reference) => this.#mergedShape(definitionOf(reference)));
  }

  #mergedShape(definition: Definition): Shape | undefined {
    return once(this.#merged, definition, () => this.#merge(this.#unmergedShape(definition)!));
  }

  #unmergedShape(definition: Definition): Shape | undefined {
    const { node, warn } = definition;
    return once(this.#unmerged, definition, () => this.#read(node, warn, node));
  }

  #read(source: unknown, warn: Warn, owner?: Node): Shape {
    const refer = (node: Node, position: Position): unknown => {
      const target = targetOf(node, this.#document, warn);
      if (!isNode(target)) return target !== false;
      // A parent that lists its children in `oneOf` is met again in each child's `allOf`.
      if (position === 'part' && this.#listsAsOption(target, owner)) {
        const {
          oneOf: _one,
          anyOf: _any,
          discriminator: _tag,
          description: _text,
          ...own
        } = target;
        return prepare(own, 'option', { refer, warn });
      }
      const definition = this.#define(target, nameIn(String(node.$ref)));
      if (position === 'inside' || this.#unmergedShape(definition))
        return { [SHAPE_OVERRIDE]: definition.reference };
      warn('a schema that is defined by itself takes any value at that point');
      return true;
    };
    return shapeFromJsonSchema(prepare(source, owner ? 'part' : 'inside', { refer, warn }));
  }

  #listsAsOption(parent: Node, child: Node | undefined): boolean {
    return [...listOf(parent.oneOf), ...listOf(parent.anyOf)]
      .map(nodeOf)
      .some((option) => option.$ref && targetOf(option, this.#document, () => {}) === child);
  }
}

/** Works a value out once. While that goes on, asking again gives `undefined`. */
function once<TKey, TValue>(
  cache: Map<TKey, TValue | undefined>,
  key: TKey,
  compute: () => TValue,
): TValue | undefined {
  if (!cache.has(key)) cache.set(key, undefined).set(key, compute());
  return cache.get(key);
}
