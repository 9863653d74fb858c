import type { ClientArgs } from '../client/options';
import type { AppRoute, ContractRouter, RouteLike, SocketLike } from '../contract/route';
import type {
  BaseHeaderNames,
  CallArgs,
  CallOptionsOf,
  PartialClientInferRequest,
} from './client-request';
import type { ClientReplies } from './responses';

type Call<TArgs, TReply> = {} extends TArgs
  ? (args?: TArgs) => Promise<TReply>
  : (args: TArgs) => Promise<TReply>;

/** A client's function for one route. */
export type AppRouteFunction<
  TRoute extends AppRoute,
  TClientArgs extends ClientArgs,
  TArgs = PartialClientInferRequest<TRoute, TClientArgs>,
> = Call<TArgs, ClientReplies<TRoute>>;

/** The tree behind `InitClientReturn`, with the client's options already taken apart. */
export type ClientTree<T, TBaseNames, TOptions> = {
  [K in keyof T]: T[K] extends RouteLike
    ? Call<CallArgs<T[K], TBaseNames, TOptions>, ClientReplies<T[K]>>
    : T[K] extends SocketLike
      ? never
      : ClientTree<T[K], TBaseNames, TOptions>;
};

/** What `initClient` returns: the contract's tree, with a function for each HTTP route. */
export type InitClientReturn<T extends ContractRouter, TClientArgs extends ClientArgs> = ClientTree<
  T,
  BaseHeaderNames<TClientArgs>,
  CallOptionsOf<TClientArgs>
>;
