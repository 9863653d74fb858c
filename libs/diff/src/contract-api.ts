import {
  isWebSocketRoute,
  mapRoutes,
  type AppRoute,
  type ContractRouter,
  type WebSocketRoute,
} from '@tenon/core';
import { ApiDocument, describeContract } from '@tenon/loader';
import type { InternalOptions } from '@tenon/open-api';
import { factsOf } from './contract-facts';
import type { Api, ContractFacts } from './operation/operation';
import { readApi } from './operation/read-api';
import { ANY, type Schema } from './schema/schema';

const FACTS = 'x-contract';
const BASE = { openapi: '3.1.0', info: { title: '', version: '' } };

function readRoutes(contract: ContractRouter, label: string, jsonQuery = false): Api {
  const keys = new Map<unknown, string>();
  mapRoutes(contract, (route, path) => keys.set(route, path.join('.')));
  const options: InternalOptions = {
    jsonQuery,
    markUnreadable: true,
    operationMapper: (operation, route) => ({
      ...operation,
      [FACTS]: factsOf(route, keys.get(route)!),
    }),
  };
  const api = readApi(new ApiDocument(describeContract(contract, label, BASE, options), label));
  for (const operation of api.operations.values())
    operation.facts = operation.node[FACTS] as ContractFacts;
  return { ...api, isContract: true };
}

/** Reads messages as the bodies of stand-in routes, so that each is read in its own direction. */
function readMessages(
  socket: WebSocketRoute,
  sender: 'client' | 'server',
  label: string,
): Map<string, Schema> {
  const messages = Object.entries(
    sender === 'client' ? socket.clientMessages : socket.serverMessages,
  );
  const routes = messages.map(([name, schema], index) => [
    name,
    {
      method: 'POST',
      path: `/${index}`,
      ...(sender === 'client' ? { body: schema, responses: {} } : { responses: { 200: schema } }),
    },
  ]);
  const { operations } = readRoutes(Object.fromEntries(routes), label);
  return new Map(
    messages.map(([name], index) => {
      const { body, responses } = operations.get(`POST /${index}`)!;
      const [media] = (responses.get('200') ?? body).content.values();
      return [name, media?.schema ?? ANY];
    }),
  );
}

/** A contract as its OpenAPI 3.1 document says it, with its WebSocket routes and other facts added. */
export function contractApi(contract: ContractRouter, label: string, jsonQuery?: boolean): Api {
  const api = readRoutes(contract, label, jsonQuery);
  mapRoutes(contract, (route, keys) => {
    if (!isWebSocketRoute(route)) return;
    const { type: _, ...fields } = route;
    const handshake = { ...fields, method: 'GET', responses: {} } as AppRoute;
    const messages = {
      client: readMessages(route, 'client', label),
      server: readMessages(route, 'server', label),
    };
    for (const [address, operation] of readRoutes({ [keys.join('.')]: handshake }, label, jsonQuery)
      .operations) {
      const asSocket = (text: string): string => text.replace('GET', 'WS');
      api.operations.set(asSocket(address), {
        ...operation,
        route: asSocket(operation.route),
        messages,
      });
    }
  });
  return api;
}
