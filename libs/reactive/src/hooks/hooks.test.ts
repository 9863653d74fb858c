import type { ReactNode } from 'react';
import { tsRestFetchApi, type ApiFetcher } from 'tenon-rest';
import { contract, ContractError, derive, max } from 'tenon-rest/reactive';
import { implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadStack } from '../../../react-query/src/test/stack';
import { gate, listen, watch } from '../test/serve';

const label = vi.fn((ctx: { count: number }) => `#${ctx.count}`);
const Card = contract({
  name: 'Card',
  params: { id: 'number' },
  input: { name: 'string' },
  shape: {
    name: 'string',
    at: 'Date',
    count: 'number',
    cart: 'number',
    other: 'number',
    label: derive(label, { preferredLayer: 'client', dependencies: ['count'] }),
  },
  reactivity: {
    static: ['name'],
    realtime: ['count'],
    eventDriven: [{ field: 'cart', on: ['cart:updated'] }],
  },
});
const Polled = contract({
  name: 'Polled',
  shape: { name: 'string', count: 'number' },
  reactivity: { polling: [{ field: 'count', interval: '20ms' }] },
});
const Budgeted = contract({
  name: 'Budgeted',
  shape: { count: 'number' },
  constraints: { latency: max('50ms', { fallback: 'cachedVersion' }) },
});

describe.each([
  ['19', '5'],
  ['18', '5.0'],
])('on React %s and TanStack Query %s', async (react, version) => {
  const { React, dom, tanstack, entry } = await loadStack<
    typeof import('tenon-rest/reactive/react')
  >('tenon-rest/reactive/react', react, version);
  const {
    ContractProvider,
    prefetchContract,
    useContract,
    useContractMutation,
    useContractSuspense,
  } = entry;
  const { waitFor, act } = dom;
  const h = React.createElement;

  async function start(api?: ApiFetcher, maxSubscriptions?: number) {
    const row = { name: 'Ada', at: new Date(5), count: 0, cart: 0, other: 0 };
    const state = { before: undefined as undefined | (() => unknown) };
    const resolve = async (_: unknown, { user }: { user?: string }) => {
      await state.before?.();
      return { ...row, name: user ?? row.name };
    };
    const served = serveContracts(
      [
        implementContract(Card, {
          resolve,
          mutate: ({ name }) => void (row.name = name || refuse(422)),
        }),
        implementContract(Polled, { resolve }),
        implementContract(Budgeted, { resolve }),
      ],
      {
        use: ({ headers }, next) => next({ user: headers.authorization }),
        maxSubscriptions,
        onError() {},
      },
    );
    const server = await listen(served);
    const provide = (children: ReactNode, props = {}) =>
      h(
        React.StrictMode,
        null,
        h(ContractProvider, { baseUrl: server.url, api, ...props }, children),
      );
    const mount = <T>(hook: () => T) =>
      dom.renderHook(hook, { wrapper: ({ children }) => provide(children) });
    const change = (values: object) => (Object.assign(row, values), served.invalidate('Card'));
    const reads = () => server.urls.filter((url) => !url.includes('/events'));
    return { ...server, row, state, served, provide, mount, change, reads };
  }
  function refuse(status: number): never {
    throw new ContractError(status, { message: 'Refused' });
  }
  const useCard = () => useContract(Card, { params: { id: 1 } });
  const shows = (result: { current: { data: object; loading: boolean } }, data: object) =>
    waitFor(() => expect({ ...result.current.data }).toMatchObject(data));
  function Count({ id }: { id: number }) {
    const { data } = useContract(Card, { params: { id } });
    return `${data.name}${data.label} `;
  }

  it('loads, then follows realtime and event-driven fields, and derives on the client when it must', async () => {
    const { mount, change, served, reads } = await start();
    label.mockClear();
    const { result } = mount(() => (useCard(), useCard()));
    expect(result.current.loading).toBe(true);
    await shows(result, { name: 'Ada', at: new Date(5), label: '#0' });
    expect(result.current).toMatchObject({
      loading: false,
      error: null,
      contractStatus: { freshness: 'fresh' },
    });
    await change({ count: 1 });
    await shows(result, { count: 1 });
    await change({ name: 'Bob', count: 2, cart: 2, other: 2 });
    await shows(result, { name: 'Ada', label: '#2', other: 0 });
    await served.emit('cart:updated');
    await shows(result, { name: 'Ada', cart: 2, other: 0 });
    await act(result.current.refetch);
    await shows(result, { name: 'Ada', other: 2 });
    expect(reads()).toEqual([
      '/contracts/Card?id=1',
      '/contracts/Card?id=1&_fields=at,count,cart,other',
    ]);
    expect(label).toHaveBeenCalledTimes(3);
  });

  it('shares one stream, catches up after it breaks, and closes it with the last component', async () => {
    const { provide, streams, urls, row } = await start();
    const cards = (...ids: number[]) => provide(ids.map((id, key) => h(Count, { id, key })));
    const { container, rerender } = dom.render(cards(1, 1, 2));
    await waitFor(() =>
      expect([container.textContent, streams.size]).toEqual(['Ada#0 Ada#0 Ada#0 ', 1]),
    );
    expect(urls.filter((url) => url.includes('events'))).toEqual([
      '/contracts/events?watch=Card?id=1&watch=Card?id=2',
    ]);
    row.count = 7;
    for (const stream of streams) stream.destroy();
    await waitFor(() => expect(container.textContent).toBe('Ada#7 Ada#7 Ada#7 '));
    rerender(cards(1));
    await waitFor(() =>
      expect([urls.at(-1), streams.size]).toEqual(['/contracts/events?watch=Card?id=1', 1]),
    );
    rerender(cards());
    await waitFor(() => expect(streams.size).toBe(0));
  });

  function setVisible(isVisible: boolean) {
    onTestFinished(() => tanstack.focusManager.setFocused(undefined));
    tanstack.focusManager.setFocused(isVisible);
  }

  it('holds no stream while the page is hidden, and catches up when it is shown', async () => {
    const { mount, streams, urls, change } = await start();
    setVisible(false);
    const { result } = mount(useCard);
    await shows(result, { count: 0 });
    for (const count of [1, 2]) {
      await change({ count, cart: count });
      await new Promise((resolve) => setTimeout(resolve, 50));
      expect(urls.filter((url) => url.includes('events'))).toHaveLength(count - 1);
      setVisible(true);
      await shows(result, { count, cart: count });
      setVisible(false);
      await waitFor(() => expect(streams.size).toBe(0));
    }
  });

  it('keeps its stream in a hidden page with streamWhileHidden', async () => {
    const { provide, streams, change } = await start();
    const { container } = dom.render(provide(h(Count, { id: 1 }), { streamWhileHidden: true }));
    await waitFor(() => expect([container.textContent, streams.size]).toEqual(['Ada#0 ', 1]));
    setVisible(false);
    await change({ count: 1 });
    await waitFor(() => expect(container.textContent).toBe('Ada#1 '));
  });

  it('tries again while the server is full, and catches up once it has room', async () => {
    const { mount, url, urls, change } = await start(undefined, 21);
    const other = await watch(url, ['Card?id=2']);
    const { result } = mount(useCard);
    await shows(result, { count: 0 });
    await waitFor(() => expect(urls).toContain('/contracts/events?watch=Card?id=1'));
    await change({ count: 1 });
    other.close();
    await shows(result, { count: 1 });
  });

  it('loses no change between the first reply and the first connect', async () => {
    const connect = gate();
    const { mount, change } = await start(async (args) => {
      if (args.path.includes('/events')) await connect.opened;
      return tsRestFetchApi(args);
    });
    const { result } = mount(useCard);
    await shows(result, { count: 0 });
    await change({ count: 1, cart: 1 });
    connect.open();
    await shows(result, { count: 1, cart: 1 });
  });

  it('lets no late reply overwrite a newer push, be it the first reply or a later one', async () => {
    let [answered, deliver] = [gate(), gate()];
    const pushed: unknown[] = [];
    const { mount, change } = await start(async (args) => {
      const reply = await tsRestFetchApi(args);
      if (!args.path.includes('/events'))
        return (answered.open(), deliver.opened.then(() => reply));
      async function* spy() {
        for await (const push of reply.body as AsyncIterable<{ data: object }>) {
          yield push;
          pushed.push(push.data);
        }
      }
      return { ...reply, body: spy() };
    });
    const counts: unknown[] = [];
    const { result } = mount(() => {
      const card = useCard();
      if (!card.loading) counts.push(card.data.count);
      return card;
    });
    await answered.opened;
    await change({ count: 1, other: 1 });
    await waitFor(() => expect(pushed).toContainEqual(expect.objectContaining({ count: 1 })));
    deliver.open();
    await shows(result, { count: 1, other: 0 });

    [answered, deliver] = [gate(), gate()];
    void result.current.refetch();
    await answered.opened;
    await change({ count: 2 });
    await shows(result, { count: 2 });
    deliver.open();
    await shows(result, { count: 2, other: 1 });
    expect(counts).toEqual([...counts].sort());
    expect(counts[0]).toBe(1);
  });

  it('polls only its fields, and only while the page is visible', async () => {
    const { mount, row, urls } = await start();
    const { result } = mount(() => useContract(Polled));
    await shows(result, { count: 0 });
    Object.assign(row, { name: 'Bob', count: 1 });
    await shows(result, { name: 'Ada', count: 1 });
    expect(new Set(urls)).toEqual(
      new Set(['/contracts/Polled', '/contracts/Polled?_fields=count']),
    );

    const waiting = vi.spyOn(tanstack.focusManager, 'subscribe');
    onTestFinished(() => (waiting.mockRestore(), tanstack.focusManager.setFocused(undefined)));
    tanstack.focusManager.setFocused(false);
    await waitFor(() => expect(waiting).toHaveBeenCalled());
    row.count = 2;
    const whileHidden = urls.length;
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(urls).toHaveLength(whileHidden);
    tanstack.focusManager.setFocused(true);
    await shows(result, { count: 2 });
  });

  it('reports a degraded reply, and recovers from it', async () => {
    const { mount, get, row, state } = await start();
    await get('Budgeted');
    const slow = gate();
    state.before = () => slow.opened;
    row.count = 1;
    const { result } = mount(() => useContract(Budgeted));
    await shows(result, { count: 0 });
    expect(result.current.contractStatus).toEqual({
      latency: 'degraded',
      freshness: 'stale',
      availability: 'available',
    });
    slow.open();
    await shows(result, { count: 1 });
    // On a slow machine the fresh reply may itself miss the budget, and be `violated`.
    await waitFor(() => expect(result.current.contractStatus.latency).not.toBe('degraded'));
  });

  it('gives a refusal as an error, until a push shows that it has ended', async () => {
    const { mount, state, change } = await start();
    state.before = () => refuse(404);
    const { result } = mount(useCard);
    await waitFor(() =>
      expect(result.current.error).toMatchObject({ status: 404, message: 'Refused' }),
    );
    expect(result.current.error).toBeInstanceOf(ContractError);
    expect(() => result.current.data.name).toThrow('Refused');
    state.before = undefined;
    await change({ count: 3 });
    await shows(result, { count: 3 });
    expect(result.current.error).toBeNull();
  });

  it('does not stay with a refusal that a push has overtaken', async () => {
    const [refused, pushed] = [gate(), gate()];
    const { mount, state, change } = await start(async (args) => {
      const reply = await tsRestFetchApi(args);
      if (reply.status === 404) return (refused.open(), pushed.opened.then(() => reply));
      async function* spy() {
        for await (const push of reply.body as AsyncIterable<{ status: number }>) {
          yield push;
          if (push.status === 200) pushed.open();
        }
      }
      return args.path.includes('/events') ? { ...reply, body: spy() } : reply;
    });
    state.before = () => refuse(404);
    const { result } = mount(useCard);
    await refused.opened;
    state.before = undefined;
    await change({ count: 3 });
    await shows(result, { count: 3 });
  });

  it('suspends, and sends a failure to the error boundary', async () => {
    const { provide, state, change } = await start();
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    class Boundary extends React.Component<{ children?: ReactNode }> {
      override state = { message: '' };
      static getDerivedStateFromError = ({ message }: Error) => ({ message });
      override render = () => this.state.message || this.props.children;
    }
    const Suspending = () => useContractSuspense(Card, { params: { id: 1 } }).label;
    const page = (child: ReactNode) =>
      dom.render(provide(h(Boundary, null, child), { fallback: 'wait' })).container;
    const good = page(h(Suspending));
    expect(good.textContent).toBe('wait');
    await waitFor(() => expect(good.textContent).toBe('#0'));
    await change({ count: 1 });
    await waitFor(() => expect(good.textContent).toBe('#1'));
    state.before = () => refuse(403);
    const bad = [page(h(Suspending)), page(h(Count, { id: 1 }))];
    await waitFor(() =>
      expect(bad.map(({ textContent }) => textContent)).toEqual(['Refused', 'Refused']),
    );
  });

  it('mutates, and then loads the same params again, static fields too', async () => {
    const { mount } = await start();
    const { result } = mount(() => ({ ...useCard(), mutation: useContractMutation(Card) }));
    await shows(result, { name: 'Ada' });
    const [mutate] = result.current.mutation;
    expect(await act(() => mutate({ id: 1, name: 'Bob' }))).toMatchObject({
      name: 'Bob',
      at: new Date(5),
      label: '#0',
    });
    await shows(result, { name: 'Bob' });
    void mutate({ id: 1, name: '' });
    await waitFor(() =>
      expect(result.current.mutation[1]).toMatchObject({ loading: false, error: { status: 422 } }),
    );
  });

  it('prefetches before a provider is mounted, below one, and into a given client', async () => {
    const { provide, reads, url } = await start();
    await prefetchContract(Card, { params: { id: 1 } });
    const { container, rerender } = dom.render(provide(null));
    await prefetchContract(Card, { params: { id: 2 } });
    rerender(provide(h(Count, { id: 2 })));
    expect(container.textContent).toBe('Ada#0 ');
    await waitFor(() =>
      expect(reads().sort()).toEqual(['/contracts/Card?id=1', '/contracts/Card?id=2']),
    );

    const client = new tanstack.QueryClient();
    await prefetchContract(Card, { params: { id: 3 }, queryClient: client, baseUrl: url });
    const page = h(tanstack.QueryClientProvider, { client }, provide(h(Count, { id: 3 })));
    expect(dom.render(page).container.textContent).toBe('Ada#0 ');
  });

  it('starts afresh for another user', async () => {
    const { provide } = await start();
    const Name = () => {
      const { data, loading } = useCard();
      return loading ? 'loading' : data.name;
    };
    const as = (user: string) =>
      provide(h(Name), { scope: user, baseHeaders: { authorization: user } });
    const { container, rerender } = dom.render(as('ada'));
    await waitFor(() => expect(container.textContent).toBe('ada'));
    rerender(as('bob'));
    expect(container.textContent).toBe('loading');
    await waitFor(() => expect(container.textContent).toBe('bob'));
  });
});
