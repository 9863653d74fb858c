import { routeLabel, type AppRoute, type ContractRouter } from '@tenon/core';
import {
  implementationOf,
  RouteTable,
  type Endpoint,
  type Implementation,
  type Pipeline,
  type RoutePair,
  type ServerOptions,
} from '@tenon/server';
import { draftOf, hooksOf, type Hooks } from '../builder/draft';
import { BodyRules } from './body-rules';
import { serverlessHost } from './serverless-host';
import type { ServerlessRequest } from './serverless-request';

export type Table = RouteTable<ServerlessRequest>;

export type RoutingOptions = ServerOptions & { basePath?: string };

/** A compiled route with its handler and the hooks beside it. */
export interface ServedRoute extends Hooks {
  pipeline: Pipeline<ServerlessRequest>;
  implementation: Implementation;
  /** The path as declared, with `basePath`. */
  pattern: string;
}

function checkedHooks(pair: RoutePair): Hooks {
  const hooks = hooksOf(pair);
  const { middleware } = hooks;
  if (Array.isArray(middleware) && middleware.every((step) => typeof step === 'function'))
    return hooks;
  throw new TypeError(`The middleware of ${routeLabel(pair.route)} must be a list of functions`);
}

/** A router's handlers and hooks, beside their compiled routes. */
export class Routes {
  readonly basePath: string;
  readonly #served = new Map<Endpoint<ServerlessRequest>, ServedRoute>();
  readonly #bodyRules = new Map<AppRoute | undefined, BodyRules>();

  /** `table` may have been compiled for an earlier router with the same routes as `pairs`. */
  constructor(
    readonly table: Table,
    private readonly options: RoutingOptions,
    readonly cannotStream?: string,
    pairs: RoutePair[] = table.endpoints,
  ) {
    const basePath = (this.basePath = options.basePath?.replace(/\/$/, '') ?? '');
    this.table.endpoints.forEach((endpoint, index) => {
      const pair = pairs[index]!;
      this.#served.set(endpoint, {
        ...checkedHooks(pair),
        pipeline: endpoint.pipeline,
        implementation:
          pair.handler === endpoint.handler
            ? endpoint.implementation
            : implementationOf(pair.handler),
        pattern: basePath + pair.route.path,
      });
    });
  }

  servedAt(endpoint: Endpoint<ServerlessRequest>): ServedRoute {
    return this.#served.get(endpoint)!;
  }

  bodyRules(route: AppRoute | undefined): BodyRules {
    const rules = this.#bodyRules.get(route) ?? new BodyRules(this.options, route);
    this.#bodyRules.set(route, rules);
    return rules;
  }
}

/** The tree of handlers of a router or a builder. */
export const treeOf = (router: unknown): unknown => draftOf(router)?.toTree() ?? router;

export function compileRoutes(
  contract: ContractRouter,
  router: unknown,
  options: RoutingOptions,
  cannotStream?: string,
): Routes {
  const table = new RouteTable(contract, treeOf(router), serverlessHost(cannotStream), options);
  return new Routes(table, options, cannotStream);
}
