import type { Server } from 'node:http';
import { initSocketClient } from 'tenon-rest';
import { attachSockets, type UpgradeRequest } from 'tenon-rest/ws';
import { expectTypeOf, it } from 'vitest';
import { WebSocket as NodeWebSocket } from 'ws';
import { contract } from './test/harness';

declare const server: Server;

it('types a handler by its route, and its context by authorize', () => {
  const nested = { live: contract, plain: { health: contract.health } };
  attachSockets(
    server,
    nested,
    {
      live: {
        chat({ params, query, on, send, context }) {
          expectTypeOf(params).toEqualTypeOf<{ room: number }>();
          expectTypeOf(query.since).toEqualTypeOf<Date | undefined>();
          expectTypeOf(context).toEqualTypeOf<{ user: string }>();
          on('length', (data) => expectTypeOf(data.length).toEqualTypeOf<number | undefined>());
          // @ts-expect-error -- a number
          send('slow', '1');
          // @ts-expect-error -- not declared
          on('nope', () => {});
        },
      },
    },
    {
      authorize: async ({ headers }: UpgradeRequest) =>
        headers.cookie ? { context: { user: headers.cookie } } : { status: 401 },
    },
  );
  attachSockets(server, contract, { chat() {} }, { authorize: ({ query }) => query.token === 'x' });
  // @ts-expect-error -- `chat` is missing
  attachSockets(server, contract, {});
});

it('types a client', () => {
  initSocketClient(contract, { baseUrl: '', WebSocket });
  const client = initSocketClient(contract, { baseUrl: '', WebSocket: NodeWebSocket });
  expectTypeOf<keyof typeof client>().toEqualTypeOf<'chat'>();
  const { send, on } = client.chat.connect({ params: { room: 1 }, headers: { 'x-level': 1 } });
  send('length', { text: 'x' });
  send('any');
  on('slow', (data) => expectTypeOf(data).toBeNumber());
  // @ts-expect-error -- it needs data
  send('say');
  // @ts-expect-error -- it needs params
  client.chat.connect();
});
