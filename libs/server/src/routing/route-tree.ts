import { asInUrl, pathVariants, segmentsOf, type Segment } from '@tenon/core';
import { matchSegment } from './match-segment';

interface Leaf<T> {
  value: T;
  names: string[];
  /** How a clash names the route. */
  label: string;
  /** Reached by leaving out an optional parameter, so a route that declares this path may take it. */
  implied: boolean;
}

class Node<T> {
  fixed: Map<string, Node<T>> | undefined;
  /** Segments that mix text and parameters, those with the most text first. */
  mixed: { texts: Segment; node: Node<T> }[] | undefined;
  parameter: Node<T> | undefined;
  /** A final `*`, after the text in `texts[0]`. */
  rest: { texts: Segment; node: Node<T> }[] | undefined;
  leaves: Map<string, Leaf<T>> | undefined;
}

/** A route and its parameters, still percent-encoded. */
export interface TreeMatch<T> {
  value: T;
  names: readonly string[];
  values: string[];
}

const textLength = ({ texts }: { texts: Segment }): number => texts.join('').length;

function branchFor<T>(branches: { texts: Segment; node: Node<T> }[], texts: Segment): Node<T> {
  const known = branches.find((branch) => branch.texts.join('/') === texts.join('/'));
  if (known) return known.node;
  const node = new Node<T>();
  branches.push({ texts, node });
  branches.sort((a, b) => textLength(b) - textLength(a));
  return node;
}

/** Finds a route in time that depends on the path's length, not on the number of routes. */
export class RouteTree<T> {
  readonly #root = new Node<T>();
  readonly #ignoreCase: boolean;

  constructor(options: { ignoreCase?: boolean } = {}) {
    this.#ignoreCase = options.ignoreCase ?? false;
  }

  /** Throws if another route has this method and path. `name` is its place in the contract. */
  add(method: string, template: string, value: T, name: string): void {
    const label = `"${name}" (${method} ${template})`;
    pathVariants(template).forEach((variant, index) => {
      const segments = segmentsOf(variant);
      let node = this.#root;
      for (const segment of segments) {
        const isRest = segment === segments.at(-1) && variant.names.at(-1) === '*';
        if (isRest ? segment.length > 2 : segment.slice(1, -1).includes('')) {
          throw new TypeError(
            `The route ${label} has parameters in one segment that cannot be told apart`,
          );
        }
        node = this.#child(
          node,
          segment.map((text) => this.#comparable(asInUrl(text))),
          isRest,
        );
      }
      const leaf = { value, names: variant.names, label, implied: index > 0 };
      const known = (node.leaves ??= new Map()).get(method);
      if (known && !known.implied && !leaf.implied) {
        throw new TypeError(`The routes ${known.label} and ${label} have the same method and path`);
      }
      if (!known || !leaf.implied) node.leaves.set(method, leaf);
    });
  }

  /** Fixed text beats a parameter, which beats `*`. A GET route answers HEAD. */
  find(method: string, path: string): TreeMatch<T> | undefined {
    if (path !== '' && path[0] !== '/') return undefined;
    const values: string[] = [];
    const leaf = this.#search(this.#root, method, path, 0, values);
    return leaf && { value: leaf.value, names: leaf.names, values };
  }

  #comparable(text: string): string {
    if (this.#ignoreCase) return text.toLowerCase();
    return text.includes('%')
      ? text.replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase())
      : text;
  }

  #child(node: Node<T>, texts: Segment, isRest: boolean): Node<T> {
    if (isRest) return branchFor((node.rest ??= []), texts);
    if (texts.length === 2 && !texts.join('')) return (node.parameter ??= new Node());
    if (texts.length > 1) return branchFor((node.mixed ??= []), texts);
    const child = (node.fixed ??= new Map()).get(texts[0]!) ?? new Node<T>();
    node.fixed.set(texts[0]!, child);
    return child;
  }

  #leafAt({ leaves }: Node<T>, method: string): Leaf<T> | undefined {
    return leaves?.get(method) ?? (method === 'HEAD' ? leaves?.get('GET') : undefined);
  }

  /** `slash` is the index of the slash before the next segment, or the path's length. */
  #search(
    node: Node<T>,
    method: string,
    path: string,
    slash: number,
    values: string[],
  ): Leaf<T> | undefined {
    const leaf =
      slash >= path.length - 1
        ? this.#leafAt(node, method)
        : this.#descend(node, method, path, slash, values);
    if (leaf || !node.rest) return leaf;
    const rest = path.slice(slash + 1);
    for (const { texts, node: end } of node.rest) {
      const found = this.#comparable(rest).startsWith(texts[0]!) && this.#leafAt(end, method);
      if (!found) continue;
      values.push(rest.slice(texts[0]!.length));
      return found;
    }
    return undefined;
  }

  #descend(
    node: Node<T>,
    method: string,
    path: string,
    slash: number,
    values: string[],
  ): Leaf<T> | undefined {
    const nextSlash = path.indexOf('/', slash + 1);
    const end = nextSlash < 0 ? path.length : nextSlash;
    const segment = path.slice(slash + 1, end);
    const taken = values.length;
    let leaf: Leaf<T> | undefined;

    const fixed = node.fixed?.get(this.#comparable(segment));
    if (fixed && (leaf = this.#search(fixed, method, path, end, values))) return leaf;
    if (node.mixed) {
      for (const branch of node.mixed) {
        const found = matchSegment(branch.texts, segment, this.#comparable(segment));
        if (!found) continue;
        values.push(...found);
        if ((leaf = this.#search(branch.node, method, path, end, values))) return leaf;
        values.length = taken;
      }
    }
    if (!node.parameter || !segment) return undefined;
    values.push(segment);
    leaf = this.#search(node.parameter, method, path, end, values);
    if (!leaf) values.length = taken;
    return leaf;
  }
}
