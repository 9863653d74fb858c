import { dirname, join } from 'node:path';
import { findReferred, nodesIn, parseReference } from '@tenon/schema';
import { ToolError } from '@tenon/toolkit';

export type Node = Record<string, unknown>;

export const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null;

export const nodeOf = (value: unknown): Node => (isNode(value) ? value : {});

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A flag, also as people quote it or as YAML 1.1 spelt it. Passing over one would hide a change. */
export const isOn = (value: unknown): boolean => /^(true|yes|on)$/i.test(String(value));

/** A number, quoted or not. */
export function numberIn(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  return typeof number === 'number' && !Number.isNaN(number) ? number : undefined;
}

/** A map's entries, without its `x-` extensions. */
export const entriesOf = (value: unknown): [string, unknown][] =>
  Object.entries(nodeOf(value)).filter(([key]) => !key.startsWith('x-'));

/** An OpenAPI document and the files beside it that it refers to. */
export class ApiDocument {
  readonly root: Node;
  readonly label: string;
  readonly #readFile: ((path: string) => unknown) | undefined;
  readonly #files = new Map<string, unknown>();
  /** The file that each node of another file came from. */
  readonly #origins = new Map<Node, string>();

  /** `readFile` takes a path relative to the document's folder. */
  constructor(root: Node, label: string, readFile?: (path: string) => unknown) {
    this.root = root;
    this.label = label;
    this.#readFile = readFile;
  }

  /** What a node's `$ref` points at. One that points nowhere would hide changes, so it is an error. */
  target(node: Node): unknown {
    const reference = String(node.$ref);
    const { address, fragment } = parseReference(reference);
    const origin = this.#origins.get(node);
    if (address && (!this.#readFile || /^([a-z][\w+.-]*:|\/\/)/i.test(address))) {
      throw new ToolError(
        `${this.label}: cannot follow $ref "${reference}"; bundle the document first`,
      );
    }
    const file = address ? join(dirname(origin ?? '.'), address) : origin;
    const target = findReferred(file === undefined ? this.root : this.#file(file), fragment);
    if (target === undefined)
      throw new ToolError(`${this.label}: $ref "${reference}" points nowhere`);
    return target;
  }

  /** A parameter, response, path or the like, through any references. */
  follow(value: unknown): Node {
    let node = nodeOf(value);
    let siblings: Node = {};
    const seen = new Set<Node>();
    while (typeof node.$ref === 'string') {
      if (seen.has(node))
        throw new ToolError(`${this.label}: $ref "${node.$ref}" refers to itself`);
      seen.add(node);
      const { $ref: _, ...others } = node;
      siblings = { ...others, ...siblings };
      node = nodeOf(this.target(node));
    }
    return { ...siblings, ...node };
  }

  #file(path: string): unknown {
    if (!this.#files.has(path)) {
      const content = this.#readFile!(path);
      for (const node of nodesIn(content)) this.#origins.set(node, path);
      this.#files.set(path, content);
    }
    return this.#files.get(path);
  }
}
