import { pathOf, preflightMethod, type AppRoute, type ContractRouter } from '@tenon/core';
import { BoundEndpoint, type Endpoint } from './endpoint';
import { errorReply } from './errors/error-reply';
import type { Host, HostRequest, ServerOptions } from './host';
import { Pipeline } from './pipeline';
import { encodeReply } from './reply/encode-reply';
import type { EncodedReply } from './reply/reply';
import { METHODS } from './routing/check-route';
import { decodeParams } from './routing/decode-params';
import { pairRoutes, type RoutePair } from './routing/pair-routes';
import { RouteTree } from './routing/route-tree';

/** The options of every server, and those that an adapter sets from its host's. */
export interface DispatcherOptions extends ServerOptions {
  /** Put in front of every path. Its parameters join `params`. */
  basePath?: string;
  /** Matches the fixed text of a path in any case. */
  ignoreCase?: boolean;
  /** Parts of a request that reach the handler as they are when they are invalid. */
  tolerated?: readonly ('params' | 'headers' | 'query' | 'body')[];
}

/** The route that a request is for. */
export interface RouteMatch<TRequest extends HostRequest> {
  readonly endpoint: Endpoint<TRequest>;
  /** Whether the request is a CORS preflight for that route. */
  readonly isPreflight: boolean;
  /** The path's parameters, decoded once. It throws a `Refusal` for a broken escape. */
  params(): Record<string, string>;
}

/**
 * A contract and its router, compiled. Where a method takes a `path`, that is still percent-encoded,
 * and is the path of the request's `url` by default.
 */
export interface Dispatcher<TRequest extends HostRequest> {
  /** Each route that has a handler, in the router's order. */
  readonly endpoints: readonly Endpoint<TRequest>[];
  /**
   * Answers a request or a preflight, or returns `undefined` if it is for none of these routes. The
   * promise rejects with what a handler or middleware throws.
   */
  dispatch(request: TRequest, path?: string): Promise<EncodedReply> | undefined;
  /** Finds the route that `dispatch` would run, for a host that has work to do in between. */
  match(
    request: Pick<HostRequest, 'method' | 'headers' | 'url'>,
    path?: string,
  ): RouteMatch<TRequest> | undefined;
  /** For a host with nowhere to pass a request on: 405 with `Allow` for a known path, or else 404. */
  answerUnmatched(request: TRequest, path?: string): EncodedReply;
  /** As `Endpoint.answerError`, for the request's route if it has one. */
  answerError(error: unknown, request: TRequest, path?: string): EncodedReply;
  /** The same for another router. If that serves the same routes, they are not compiled again. */
  withRouter(router: unknown): Dispatcher<TRequest>;
}

/** What stays the same when the handlers change. The tree holds each endpoint's index. */
interface Setup<TRequest extends HostRequest> {
  contract: ContractRouter;
  host: Host<TRequest>;
  options: DispatcherOptions;
  tree: RouteTree<number>;
}

class TreeDispatcher<TRequest extends HostRequest> implements Dispatcher<TRequest> {
  readonly #setup: Setup<TRequest>;

  constructor(
    setup: Setup<TRequest>,
    readonly endpoints: readonly BoundEndpoint<TRequest>[],
  ) {
    this.#setup = setup;
  }

  dispatch(request: TRequest, path?: string): Promise<EncodedReply> | undefined {
    const match = this.match(request, path);
    if (!match) return undefined;
    const { endpoint } = match;
    try {
      match.params(request.params);
    } catch (refusal) {
      return Promise.resolve(endpoint.answerError(refusal, request));
    }
    return match.isPreflight ? endpoint.preflight(request) : endpoint.run(request);
  }

  match(request: Pick<HostRequest, 'method' | 'headers' | 'url'>, path = pathOf(request.url)) {
    const askedMethod = preflightMethod(request);
    const asked = askedMethod ? this.#find(askedMethod, path, true) : undefined;
    return asked?.endpoint.takesPreflights ? asked : this.#find(request.method, path, false);
  }

  answerUnmatched(request: TRequest, path = pathOf(request.url)): EncodedReply {
    const allowed = METHODS.filter((method) => this.#find(method, path));
    const nearest = allowed.length
      ? allowed.map((method) => this.#find(method, path)!.endpoint)
      : this.endpoints;
    const style = nearest.find(({ route }) => route.errors === 'problem')?.route ?? {};
    if (!allowed.length) return encodeReply(errorReply(style, 404, 'Not Found'));
    const reply = errorReply(style, 405, 'Method Not Allowed');
    reply.headers.allow = allowed.join(', ');
    return encodeReply(reply);
  }

  answerError(error: unknown, request: TRequest, path?: string): EncodedReply {
    const route = this.match(request, path)?.endpoint ?? new Pipeline(NO_ROUTE, {}, {});
    return route.answerError(error, request);
  }

  withRouter(router: unknown): Dispatcher<TRequest> {
    const { endpoints } = this;
    const pairs = pairRoutes(this.#setup.contract, router);
    const isCompiled = ({ route, keys }: RoutePair, index: number): boolean =>
      route === endpoints[index]!.route && keys.join() === endpoints[index]!.keys.join();
    if (pairs.length !== endpoints.length || !pairs.every(isCompiled))
      return compile(this.#setup, pairs);
    const rebound = pairs.map((pair, index) => endpoints[index]!.boundTo(pair));
    return new TreeDispatcher(this.#setup, rebound);
  }

  #find(method: string, path: string, isPreflight = false) {
    const found = this.#setup.tree.find(method, path);
    return (
      found && {
        endpoint: this.endpoints[found.value]!,
        isPreflight,
        params: (into?: Record<string, string>) => decodeParams(found, into),
      }
    );
  }
}

const NO_ROUTE: AppRoute = { method: 'GET', path: '*', responses: {} };

function compile<TRequest extends HostRequest>(
  { contract, host, options }: Omit<Setup<TRequest>, 'tree'>,
  pairs: RoutePair[],
): Dispatcher<TRequest> {
  const basePath = options.basePath?.replace(/\/$/, '') ?? '';
  const tree = new RouteTree<number>(options);
  const endpoints = pairs.map((pair, index) => {
    const { route, keys } = pair;
    const pipeline = new Pipeline(route, host, options);
    tree.add(route.method, basePath + route.path, index, keys.join('.'));
    return new BoundEndpoint(pipeline, pair);
  });
  return new TreeDispatcher({ contract, host, options, tree }, endpoints);
}

/**
 * Compiles a contract and its router for one host. It throws for a route that cannot be served, for two
 * that clash, and for a handler with no route.
 *
 * @example
 * const dispatcher = createDispatcher(contract, router, {}, options);
 * const request = new FetchRequest(webRequest);
 * const reply = (await dispatcher.dispatch(request)) ?? dispatcher.answerUnmatched(request);
 * return toResponse(reply, request);
 */
export const createDispatcher = <TRequest extends HostRequest>(
  contract: ContractRouter,
  router: unknown,
  host: Host<TRequest>,
  options: DispatcherOptions = {},
): Dispatcher<TRequest> => compile({ contract, host, options }, pairRoutes(contract, router));
