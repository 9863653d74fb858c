import { listRoutes, mustBeGiven, type ContractRouter } from '@tenon/core';
import { childOf, mapEntries, mergeRouters } from '../../host/router-tree';
import type { Hooks } from '../hooks';

/** What a builder has collected so far, without its types. */
export class Draft implements Hooks {
  middleware: Hooks['middleware'] = [];
  responseHandlers: Hooks['responseHandlers'] = [];
  /** The handlers. It is replaced and never changed, so copies may share it. */
  tree: unknown = {};

  constructor(
    private readonly contract: ContractRouter,
    private readonly routes = listRoutes(contract),
  ) {}

  copy(): Draft {
    return Object.assign(new Draft(this.contract, this.routes), {
      middleware: [...this.middleware],
      responseHandlers: [...this.responseHandlers],
      tree: this.tree,
    });
  }

  get isComplete(): boolean {
    return this.routes.every(({ keys }) => keys.reduce(childOf, this.tree));
  }

  /** Adds the routes of a tree, which is rooted at a dotted name if one is given. */
  add(tree: unknown, name?: string): void {
    // A key may have a dot of its own.
    const keys = this.routes.find(({ keys }) => keys.join('.') === name)?.keys ?? name?.split('.');
    const rooted = (keys ?? []).reduceRight((node, key) => ({ [key]: node }), tree);
    mustBeGiven('router', rooted);
    this.tree = mergeRouters(this.contract, this.tree, rooted);
  }

  /** The tree, with this builder's hooks around each route's own. */
  treeWithHooks(): unknown {
    const { contract, tree, middleware, responseHandlers } = this;
    if (!middleware.length && !responseHandlers.length) return tree;
    return mapEntries(contract, tree, (entry) => {
      const own = (typeof entry === 'function' ? { handler: entry } : entry) as Partial<Hooks>;
      return {
        ...own,
        middleware: [...middleware, ...(own.middleware ?? [])],
        responseHandlers: [...(own.responseHandlers ?? []), ...responseHandlers],
      };
    });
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

/** The handlers of a builder or of a plain tree. */
export const treeOf = (router: unknown): object => (draftOf(router)?.tree ?? router) as object;
