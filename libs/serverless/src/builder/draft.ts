import { listRoutes, type ContractRouter } from '@tenon/core';
import { pairRoutes, type RoutePair } from '@tenon/server';
import type { RequestMiddleware, ResponseHandler } from '../types';

/** What runs around handlers, whatever their platform. */
export interface Hooks {
  middleware: RequestMiddleware<object>[];
  responseHandlers: ResponseHandler<object>[];
}

/** The hooks beside one handler in a router. */
export const hooksOf = ({ entry }: RoutePair): Hooks => ({
  middleware: (entry?.middleware ?? []) as Hooks['middleware'],
  responseHandlers: (entry?.responseHandlers ?? []) as Hooks['responseHandlers'],
});

const nested = (keys: string[], leaf: unknown): unknown =>
  keys.reduceRight((node, key) => ({ [key]: node }), leaf);

/** What a builder has collected so far, without its types. */
export class Draft implements Hooks {
  middleware: Hooks['middleware'] = [];
  responseHandlers: Hooks['responseHandlers'] = [];
  /** The keys of each HTTP route, by its dotted name. */
  readonly #places: Map<string, string[]>;
  #routes = new Map<string, RoutePair>();

  constructor(private readonly contract: ContractRouter) {
    const routes = listRoutes(contract);
    this.#places = new Map(routes.map(({ keys }) => [keys.join('.'), keys]));
  }

  copy(): Draft {
    const copy = new Draft(this.contract);
    copy.middleware = [...this.middleware];
    copy.responseHandlers = [...this.responseHandlers];
    copy.#routes = new Map(this.#routes);
    return copy;
  }

  get isComplete(): boolean {
    return this.#routes.size === this.#places.size;
  }

  clearRoutes(): void {
    this.#routes.clear();
  }

  /** Adds the routes of a tree, which is rooted at `name` if one is given. */
  add(tree: unknown, name?: string): void {
    const keys = name === undefined ? [] : (this.#places.get(name) ?? name.split('.'));
    for (const pair of pairRoutes(this.contract, nested(keys, tree))) {
      this.#routes.set(pair.keys.join('.'), pair);
    }
  }

  /** The router as a tree. Given `outer` hooks, each route carries them around its own. */
  toTree(outer?: Hooks): object {
    const wraps = outer && outer.middleware.length + outer.responseHandlers.length > 0;
    const tree: Record<string, unknown> = {};
    for (const pair of this.#routes.values()) {
      const { keys, handler, entry } = pair;
      let parent = tree;
      for (const key of keys.slice(0, -1)) {
        if (!Object.hasOwn(parent, key)) parent[key] = {};
        parent = parent[key] as typeof tree;
      }
      const own = hooksOf(pair);
      parent[keys.at(-1)!] = wraps
        ? {
            handler,
            middleware: [...outer.middleware, ...own.middleware],
            responseHandlers: [...own.responseHandlers, ...outer.responseHandlers],
          }
        : (entry ?? handler);
    }
    return tree;
  }
}

/** Shared by the ESM and CommonJS builds, so that each knows the other's builders. */
const DRAFT = Symbol.for('tenon.routerDraft');

export function attachDraft(builder: object, draft: Draft): Draft {
  Object.defineProperty(builder, DRAFT, { value: draft });
  return draft;
}

/** The draft of a builder; `undefined` for a plain tree. */
export const draftOf = (router: unknown): Draft | undefined =>
  (router as { [DRAFT]?: Draft } | undefined)?.[DRAFT];
