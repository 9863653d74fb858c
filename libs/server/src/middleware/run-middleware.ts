import type { AppRoute } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { toReply, type Reply } from '../reply/reply';
import type { Exchange } from '../request/exchange';
import type { Implementation } from './implementation';
import { RequestView } from './middleware-request';
import type { Next } from './types';

/** What stands around and behind a route's middleware, for one request. */
export interface Chain {
  route: AppRoute;
  exchange: Exchange;
  middleware: Implementation['middleware'];
  /** What the last middleware's `next` runs. */
  last(context: object): MaybePromise<Reply>;
  /** The reply that an error stands for. It throws any other error again. */
  recover(error: unknown): Reply;
}

/** Runs the middleware from `index` on. Each recovers, so that `next()` resolves for a refusal too. */
export async function runMiddleware(chain: Chain, index = 0, context: object = {}): Promise<Reply> {
  const { route, exchange, middleware } = chain;
  const next = (added?: object): Promise<Reply> => {
    const extended = added ? { ...context, ...added } : context;
    return index + 1 < middleware.length
      ? runMiddleware(chain, index + 1, extended)
      : Promise.resolve(chain.last(extended));
  };
  try {
    const view = new RequestView(exchange, route, context);
    return toReply(await middleware[index]!(view, next as Next), route, 'middleware');
  } catch (error) {
    return chain.recover(error);
  }
}
