import type { RouteLike, SocketLike } from '@tenon/core';
import type { PathMethods } from './path';
import type { ContractPlugin, WebSocketPlugin } from './plugin';
import type { ValidateMethods, WebSocketValidateMethods } from './validate';

/** What each plugin adds to the HTTP route `R`. Add yours by module augmentation. */
export interface PluginTypeRegistry<R> {
  path: PathMethods<R>;
  validate: ValidateMethods<R>;
}

/** What each plugin adds to the WebSocket route `W`. Add yours by module augmentation. */
export interface WebSocketPluginTypeRegistry<W> {
  websocketPath: PathMethods<W>;
  websocketValidate: WebSocketValidateMethods<W>;
}

type Merged<TRegistry, TPlugins> = TPlugins extends readonly [{ name: infer Name }, ...infer Rest]
  ? (Name extends keyof TRegistry ? TRegistry[Name] : unknown) & Merged<TRegistry, Rest>
  : object;

/** All that a list of plugins adds to one HTTP route. */
export type MergePluginReturns<R, Ps extends readonly ContractPlugin[]> = Merged<
  PluginTypeRegistry<R>,
  Ps
>;

/** What `build` returns: the contract's tree, with the plugins' members in place of each route. */
export type ApplyPlugins<
  C,
  Ps extends readonly ContractPlugin[],
  Ws extends readonly WebSocketPlugin[] = [],
> = {
  [K in keyof C]: C[K] extends RouteLike
    ? MergePluginReturns<C[K], Ps>
    : C[K] extends SocketLike
      ? Merged<WebSocketPluginTypeRegistry<C[K]>, Ws>
      : ApplyPlugins<C[K], Ps, Ws>;
};
