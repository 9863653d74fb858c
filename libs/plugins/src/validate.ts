import { findBody, findResponse, JSON_TYPE, responseKey, type AppRoute } from '@tenon/core';
import {
  ContractNoBody,
  isSchema,
  validateHeadersSync,
  validateSync,
  type SchemaFailure,
  type Validated,
} from '@tenon/schema';
import type { RouteDef, WebSocketDef } from './contract';
import type {
  InferBody,
  InferClientMessage,
  InferClientMessages,
  InferHeaders,
  InferPathParams,
  InferQuery,
  InferResponseBody,
  InferResponseMap,
  InferServerMessage,
  InferServerMessages,
} from './infer';
import type { ContractPlugin, WebSocketPlugin } from './plugin';

type Values = Record<string, unknown>;

/** A route with a range such as `'4XX'` is still asked by number. */
type StatusOf<TKeys> = TKeys extends number ? TKeys : number;

interface AddressMethods<R> {
  validatePathParams: (params: unknown) => InferPathParams<R>;
  validateQuery: (query: unknown) => InferQuery<R>;
  validateHeaders: (headers: Record<string, unknown>) => InferHeaders<R>;
}

/** What `validatePlugin` adds to a route. Each gives its schema's output, or throws. */
export interface ValidateMethods<R> extends AddressMethods<R> {
  validateBody: (body: unknown) => InferBody<R>;
  validateResponse: <S extends StatusOf<keyof InferResponseMap<R>>>(
    status: S,
    data: unknown,
  ) => InferResponseBody<R, S>;
}

/** What `websocketValidatePlugin` adds to a route. Each gives its schema's output, or throws. */
export interface WebSocketValidateMethods<W> extends AddressMethods<W> {
  validateClientMessage: <E extends keyof InferClientMessages<W>>(
    event: E,
    data: unknown,
  ) => InferClientMessage<W, E>;
  validateServerMessage: <E extends keyof InferServerMessages<W>>(
    event: E,
    data: unknown,
  ) => InferServerMessage<W, E>;
}

const lowerCased = (values: unknown): Values =>
  Object.fromEntries(
    Object.entries(values ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
  );

/** Validates the parts of one route, and words its errors. */
class RouteValidator {
  constructor(
    private readonly kind: 'Route' | 'WebSocket',
    private readonly route: RouteDef | WebSocketDef,
  ) {}

  lacks(what: string): Error {
    return new Error(`${this.kind} "${this.route.path}" has no ${what}`);
  }

  /** A slot with no validator, such as `c.type`, lets the value pass. */
  parse(slot: unknown, value: unknown, label: string): unknown {
    return isSchema(slot) ? this.#unwrap(validateSync(slot, value), label) : value;
  }

  part(name: 'pathParams' | 'query' | 'body'): (value: unknown) => unknown {
    const slot = (this.route as RouteDef)[name];
    return (value) => {
      if (!slot || slot === ContractNoBody) throw this.lacks(`${name} schema`);
      return this.parse(slot, value, name);
    };
  }

  headers(given: Values): Values {
    const { headers: declared } = this.route;
    if (!declared) throw this.lacks('headers schema');
    const headers = lowerCased(given);
    if (typeof declared === 'symbol' || isSchema(declared) || Array.isArray(declared)) {
      return lowerCased(this.#unwrap(validateHeadersSync(declared, headers), 'headers'));
    }
    return this.#headersByName(declared, headers);
  }

  /** A record of schemas gives just its own names, and fails as the first schema that refuses does. */
  #headersByName(declared: object, headers: Values): Values {
    let firstError: SchemaFailure | undefined;
    const result = validateHeadersSync(declared, headers, (schema, value) => {
      const outcome = validateSync(schema, value);
      firstError ??= outcome.error;
      return outcome;
    });
    if (result.error) {
      throw this.#failure(firstError!, `header "${result.error.issues[0]!.path![0] as string}"`);
    }
    const parsed = lowerCased(result.value);
    const names = Object.entries(declared).flatMap(([name, slot]) => (slot === null ? [] : name));
    return Object.fromEntries(names.map((name) => [name, parsed[name.toLowerCase()]]));
  }

  addressMethods(): Values {
    return {
      validatePathParams: this.part('pathParams'),
      validateQuery: this.part('query'),
      validateHeaders: (headers: Values) => this.headers(headers),
    };
  }

  #unwrap(result: Validated, label: string): unknown {
    if (result.error) throw this.#failure(result.error, label);
    return result.value;
  }

  #failure(cause: SchemaFailure, label: string): Error {
    const messages = Array.from(cause.issues, (issue) => issue.message).join(', ');
    return new Error(`Validation failed for ${label} of ${this.route.path}: ${messages}`, {
      cause,
    });
  }
}

/** Adds a `validate…` method for each part of an HTTP route. */
export const validatePlugin: ContractPlugin<'validate'> = {
  name: 'validate',
  route(route) {
    const validator = new RouteValidator('Route', route);
    return {
      ...validator.addressMethods(),
      validateBody: validator.part('body'),
      validateResponse(status: number, data: unknown): unknown {
        if (!responseKey(route as AppRoute, status)) {
          throw validator.lacks(`response schema for status ${status}`);
        }
        const declared = findBody(findResponse(route as AppRoute, status), JSON_TYPE);
        return declared.check?.(data) ?? validator.parse(declared.body, data, `response ${status}`);
      },
    };
  },
};

/** Adds a `validate…` method for each part of a WebSocket route, and for its messages. */
export const websocketValidatePlugin: WebSocketPlugin<'websocketValidate'> = {
  name: 'websocketValidate',
  websocket(route) {
    const validator = new RouteValidator('WebSocket', route);
    const messageFrom = (sender: 'client' | 'server') => (event: string, data: unknown) => {
      const slots = route[`${sender}Messages`];
      if (!Object.hasOwn(slots, event)) {
        throw validator.lacks(`${sender} message schema for event "${event}"`);
      }
      return validator.parse(slots[event], data, `${sender} message '${event}'`);
    };
    return {
      ...validator.addressMethods(),
      validateClientMessage: messageFrom('client'),
      validateServerMessage: messageFrom('server'),
    };
  },
};
