import { preflightMethod, type AppRoute, type ContractRouter } from '@tenon/core';
import { errorReply } from '../errors/error-reply';
import type { Host, HostRequest, ServerOptions } from '../host';
import { implementationOf, type Implementation } from '../middleware/implementation';
import { Pipeline } from '../pipeline';
import { encodeReply } from '../reply/encode-reply';
import type { EncodedReply } from '../reply/reply';
import { METHODS } from './check-route';
import { decodeParams } from './decode-params';
import { pairRoutes, type RoutePair } from './pair-routes';
import { RouteTree, type TreeMatch } from './route-tree';

/** A route that is ready to serve. */
export interface Endpoint<TRequest extends HostRequest> extends RoutePair {
  pipeline: Pipeline<TRequest>;
  implementation: Implementation;
}

export interface RouteTableOptions extends ServerOptions {
  /** Put in front of every path. It may hold parameters. */
  basePath?: string;
  ignoreCase?: boolean;
}

/** One registration of a contract: its routes compiled, checked for clashes and ready to be found. */
export class RouteTable<TRequest extends HostRequest> {
  readonly endpoints: Endpoint<TRequest>[];
  readonly #tree: RouteTree<Endpoint<TRequest>>;

  constructor(
    contract: ContractRouter,
    router: unknown,
    host: Host<TRequest>,
    options: RouteTableOptions,
  ) {
    const basePath = options.basePath?.replace(/\/$/, '') ?? '';
    this.#tree = new RouteTree(options);
    this.endpoints = pairRoutes(contract, router).map((pair) => {
      const { route, keys, handler } = pair;
      const pipeline = new Pipeline(route, host, options);
      const endpoint = { ...pair, pipeline, implementation: implementationOf(handler) };
      this.#tree.add(route.method, basePath + route.path, endpoint, keys.join('.'));
      return endpoint;
    });
  }

  find(method: string, path: string): TreeMatch<Endpoint<TRequest>> | undefined {
    return this.#tree.find(method, path);
  }

  /** The route that a CORS preflight asks about, if it has middleware that could answer. */
  findPreflight(
    request: Pick<HostRequest, 'method' | 'headers'>,
    path: string,
  ): TreeMatch<Endpoint<TRequest>> | undefined {
    const method = preflightMethod(request);
    const match =
      method === undefined || method === 'OPTIONS' ? undefined : this.find(method, path);
    return match?.value.implementation.middleware.length ? match : undefined;
  }

  allowedMethods(path: string): string[] {
    return METHODS.filter((method) => this.find(method, path));
  }

  /** Answers a request, where Tenon owns the routing. It rejects with what a handler throws. */
  handle(request: TRequest, path: string): Promise<EncodedReply> {
    const preflight = this.findPreflight(request, path);
    const match = preflight ?? this.find(request.method, path);
    if (!match) return Promise.resolve(this.unmatched(path));
    const { pipeline, implementation } = match.value;
    try {
      decodeParams(match, request.params);
    } catch (refusal) {
      return Promise.resolve(pipeline.answerError(refusal, request));
    }
    return preflight
      ? pipeline.preflight(request, implementation)
      : pipeline.run(request, implementation);
  }

  /** 405 with `Allow` for a known path, and otherwise 404. */
  unmatched(path: string): EncodedReply {
    const allowed = this.allowedMethods(path);
    const near = allowed.length
      ? allowed.map((method) => this.find(method, path)!.value)
      : this.endpoints;
    const style: Pick<AppRoute, 'errors'> =
      near.find(({ route }) => route.errors === 'problem')?.route ?? {};
    if (!allowed.length) return encodeReply(errorReply(style, 404, 'Not Found'));
    const reply = errorReply(style, 405, 'Method Not Allowed');
    reply.headers.allow = allowed.join(', ');
    return encodeReply(reply);
  }
}
