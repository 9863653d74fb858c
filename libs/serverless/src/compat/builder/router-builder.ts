import type { ContractRouter, RouteLike } from '@tenon/core';
import type {
  Handler,
  OnceKnown,
  PartialRouter,
  RequestMiddleware,
  ResponseHandler,
  RouterEntry,
  RouterImplementation,
} from '../types';
import { attachDraft, Draft, draftOf } from './draft';
import { RouteBuilder } from './route-builder';
import type { GroupNames, ImplementedNames, Named, RouteNames } from './route-names';

/** A `CompleteRouter` once no route remains. */
type Continued<T extends ContractRouter, TPlatform, TExtension, TRemaining extends string> = [
  TRemaining,
] extends [never]
  ? CompleteRouter<T, TPlatform, TExtension>
  : RouterBuilder<T, TPlatform, TExtension, TRemaining>;

type RouteNamed<T, TName> = Extract<Named<T, TName>, RouteLike>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a part may add what it likes to the request
type AnyExtension = any;

/** Implements a contract step by step. Each method changes the builder and returns it. */
export class RouterBuilder<
  T extends ContractRouter,
  TPlatform,
  TExtension,
  TRemaining extends string = RouteNames<T>,
> {
  readonly #draft: Draft;

  constructor(contractOrBuilder: T | RouterBuilder<T, TPlatform, TExtension, TRemaining>) {
    const draft = draftOf(contractOrBuilder)?.copy() ?? new Draft(contractOrBuilder as T);
    this.#draft = attachDraft(this, draft);
  }

  /** A separate builder with the same routes and middleware. */
  clone(): Continued<T, TPlatform, TExtension, TRemaining> {
    return new (this.constructor as new (builder: this) => never)(this);
  }

  /** Adds middleware for every request. `TAdded` is what it puts on the request. */
  requestMiddleware<
    TAdded,
    TMiddleware extends RequestMiddleware<TPlatform, TExtension & TAdded> = RequestMiddleware<
      TPlatform,
      TExtension & TAdded
    >,
  >(middleware: TMiddleware): Continued<T, TPlatform, TExtension & TAdded, TRemaining> {
    this.#draft.middleware.push(middleware as never);
    return this as never;
  }

  /** Adds a handler for every response. */
  responseHandler(handler: ResponseHandler<TPlatform, TExtension>): this {
    this.#draft.responseHandlers.push(handler as never);
    return this;
  }

  /** Implements one route, by its dotted name. */
  route<TName extends TRemaining>(
    name: TName,
    handler: Handler<RouteNamed<T, TName>, TPlatform, TExtension>,
  ): Continued<T, TPlatform, TExtension, Exclude<TRemaining, TName>> {
    return this.#add(handler, name);
  }

  /** Implements one route, with middleware of its own. */
  routeWithMiddleware<TName extends TRemaining>(
    name: TName,
    build: (
      route: RouteBuilder<TPlatform, TExtension, RouteNamed<T, TName>>,
    ) => RouterEntry<RouteNamed<T, TName>, TPlatform, AnyExtension>,
  ): Continued<T, TPlatform, TExtension, Exclude<TRemaining, TName>> {
    return this.#add(build(new RouteBuilder()), name);
  }

  /** Implements any routes, at any depth. */
  partialRouter<TRouter extends PartialRouter<T, TPlatform, TExtension>>(
    router: TRouter,
  ): Continued<T, TPlatform, TExtension, Exclude<TRemaining, ImplementedNames<T, TRouter>>> {
    return this.#add(router);
  }

  /** Implements one group. A builder's middleware and response handlers come with it, for its routes. */
  subRouter<TName extends GroupNames<TRemaining>>(
    name: TName,
    router:
      | OnceKnown<TName, RouterImplementation<Named<T, TName>, TPlatform, TExtension>>
      | CompleteRouter<Extract<Named<T, TName>, ContractRouter>, TPlatform, AnyExtension>,
  ): Continued<T, TPlatform, TExtension, Exclude<TRemaining, `${TName}.${string}`>> {
    const draft = draftOf(router);
    return this.#add(draft ? draft.treeWithHooks() : router, name);
  }

  /** Replaces all the routes. */
  fullRouter<
    TRouter extends RouterImplementation<T, TPlatform, TExtension> = RouterImplementation<
      T,
      TPlatform,
      TExtension
    >,
  >(router: TRouter): CompleteRouter<T, TPlatform, TExtension> {
    this.#draft.tree = {};
    this.#draft.add(router);
    return new CompleteRouter(this as never);
  }

  #add(tree: unknown, name?: string): never {
    this.#draft.add(tree, name);
    return (this.#draft.isComplete ? new CompleteRouter(this as never) : this) as never;
  }
}

/** A builder that has every route, and so can be served. */
export class CompleteRouter<T extends ContractRouter, TPlatform, TExtension> extends RouterBuilder<
  T,
  TPlatform,
  TExtension,
  never
> {
  constructor(builder: RouterBuilder<T, TPlatform, TExtension, never>) {
    super(builder);
  }

  getRequestMiddleware(): RequestMiddleware<TPlatform, TExtension>[] {
    return draftOf(this)!.middleware as never;
  }

  getResponseHandlers(): ResponseHandler<TPlatform, TExtension>[] {
    return draftOf(this)!.responseHandlers as never;
  }

  /** The tree of handlers, without the builder's own middleware and response handlers. */
  build(): RouterImplementation<T, TPlatform, TExtension> {
    return draftOf(this)!.tree as never;
  }
}

/** A tree of handlers, or a builder that has them all. */
export type RouterImplementationOrFluentRouter<
  T extends ContractRouter,
  TPlatform = {},
  TExtension = {},
> =
  | RouterImplementation<T, TPlatform, TExtension>
  | OnceKnown<T, RouterImplementation<T, TPlatform, TExtension>>
  | CompleteRouter<T, TPlatform, TExtension>;
