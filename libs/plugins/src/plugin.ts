import type { RouteDef, WebSocketDef } from './contract';

/** Adds members to each HTTP route. `name` is its key in `PluginTypeRegistry`. */
export interface ContractPlugin<Name extends string = string> {
  name: Name;
  route: (route: RouteDef) => Record<string, unknown>;
}

/** Adds members to each WebSocket route. `name` is its key in `WebSocketPluginTypeRegistry`. */
export interface WebSocketPlugin<Name extends string = string> {
  name: Name;
  websocket: (route: WebSocketDef) => Record<string, unknown>;
}
