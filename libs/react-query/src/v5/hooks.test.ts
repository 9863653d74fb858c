import type { ReactNode } from 'react';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { contract, nextOffset, serveNotes, throughJson } from '../../../query/src/test/notes';
import { loadStack } from '../test/stack';

const api = await serveNotes();

describe.each([
  ['18', '5'],
  ['19', '5'],
  ['18', '5.0'],
])('on React %s and TanStack Query %s', async (react, version) => {
  const { React, dom, tanstack, entry } = await loadStack<
    typeof import('tenon-rest/react-query/v5')
  >('tenon-rest/react-query/v5', react, version);
  const { waitFor, act } = dom;
  const h = React.createElement;
  const tsr = entry.initTsrReactQuery(contract, { baseUrl: api.baseUrl });
  const { notes } = tsr;
  const newClient = (queries = {}) =>
    new tanstack.QueryClient({ defaultOptions: { queries: { retry: false, ...queries } } });
  let client = newClient();
  beforeEach(() => void (client = newClient()));

  let caught: unknown;
  class Boundary extends React.Component<{ children?: ReactNode }> {
    override state = { failed: false };
    static getDerivedStateFromError = (error: unknown) => ((caught = error), { failed: true });
    override render = () => (this.state.failed ? 'failed' : this.props.children);
  }
  const wrapper = ({ children }: { children: ReactNode }) =>
    h(
      tanstack.QueryClientProvider,
      { client },
      h(
        tsr.ReactQueryProvider,
        null,
        h(Boundary, null, h(React.Suspense, { fallback: 'loading' }, children)),
      ),
    );
  const render = <T>(hook: () => T) => dom.renderHook(hook, { wrapper });
  const muteReact = () => {
    const spy = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => spy.mockRestore());
  };
  const note = (id: number) => ({ queryData: { params: { id } } });
  const paging = {
    queryData: ({ pageParam }: { pageParam: number }) => ({ query: { from: pageParam } }),
    initialPageParam: 0,
    getNextPageParam: nextOffset,
  };

  test('a hook, a loader and a prefetch share one key', async () => {
    client = newClient({ staleTime: Infinity });
    await tsr.initQueryClient(client).notes.get.prefetchQuery(note(1));
    await client.ensureQueryData(notes.get.queryOptions({ params: { id: 1 } }));
    const { result } = render(() => notes.get.useQuery(note(1)));
    expect(result.current.data?.body.text).toBe('one');
    expect(api.requests).toEqual(['GET /notes/1']);
  });

  test("the caller's key is used as it is, and its queryFn is ignored", async () => {
    const queryData: any = ({ queryKey }: any) => ({ params: { id: queryKey[1] } });
    const { result } = render(
      () => notes.get.useQuery({ queryKey: ['note', 2], queryData, ...{ queryFn: () => 1 } }).data,
    );
    await waitFor(() => expect(result.current?.body.text).toBe('two'));
    expect(client.getQueryData(['note', 2])).toBe(result.current);
    expect(() => tsr.initQueryClient(client).notes.get.fetchQuery({ queryData })).toThrow(
      'GET /notes/:id needs a queryKey',
    );
  });

  test('the guards tell declared, undeclared and thrown errors apart', async () => {
    const aborted = { queryData: { fetchOptions: { signal: AbortSignal.abort() } } };
    const { result } = render(() =>
      [notes.get.useQuery(note(9)), tsr.teapot.useQuery(), tsr.health.useQuery(aborted)].map(
        (query) => ({ ...query }),
      ),
    );
    await waitFor(() => expect(result.current.every(({ isError }) => isError)).toBe(true));
    const verdicts = result.current.map(({ error, contractEndpoint }) => [
      entry.isFetchError(error),
      entry.isUnknownErrorResponse(error, contractEndpoint),
      entry.isNotKnownResponseError(error, contractEndpoint),
    ]);
    expect(verdicts).toEqual([
      [false, false, false],
      [false, true, true],
      [true, false, true],
    ]);
    expect(result.current[0]!.contractEndpoint).toBe(contract.notes.get);
  });

  test('a component that reads only data does not render for an equal refetch', async () => {
    const renders: unknown[] = [];
    render(() => {
      const { data, contractEndpoint } = notes.list.useQuery();
      renders.push([contractEndpoint.path, data?.typedHeaders['x-total']]);
    });
    await waitFor(() => expect(renders).toHaveLength(2));
    await act(() => client.refetchQueries());
    api.notes.pop();
    await act(() => client.refetchQueries());
    await waitFor(() => expect(renders.at(-1)).toEqual(['/notes', 2]));
    expect(renders).toEqual([
      ['/notes', undefined],
      ['/notes', 3],
      ['/notes', 2],
    ]);
  });

  test("a stable select runs once, and the client's defaults apply", async () => {
    const select = vi.fn((data: any) => data.body);
    client = newClient({ select, structuralSharing: false });
    const { result, rerender } = render(() => notes.list.useQuery().data);
    await waitFor(() => expect(result.current).toHaveLength(2));
    rerender();
    expect(select).toHaveBeenCalledTimes(1);
    const first = result.current;
    await act(() => client.refetchQueries());
    await waitFor(() => expect(result.current).not.toBe(first));
  });

  test.skipIf(version === '5.0')('skipToken holds a query back', async () => {
    let id = 0;
    const { result, rerender } = render(() => ({
      one: { ...notes.get.useQuery({ queryData: id ? { params: { id } } : tanstack.skipToken }) },
      many: notes.list.useInfiniteQuery({ ...paging, queryData: tanstack.skipToken }),
    }));
    expect([result.current.one.fetchStatus, result.current.many.fetchStatus]).toEqual([
      'idle',
      'idle',
    ]);
    id = 3;
    rerender();
    await waitFor(() => expect(result.current.one.data?.body.text).toBe('three'));
    expect(api.requests).toEqual(['GET /notes/3']);
  });

  test("a mutation invalidates plain and infinite queries through their router's key", async () => {
    const { result } = render(() => {
      const typed = tsr.useQueryClient();
      return {
        plain: notes.list.useQuery().data,
        feed: { ...notes.list.useInfiniteQuery(paging) },
        add: notes.add.useMutation({
          onSuccess: () => typed.invalidateQueries({ queryKey: notes.queryKey() }),
        }),
      };
    });
    await waitFor(() =>
      expect(result.current.feed.hasNextPage && result.current.plain).toBeTruthy(),
    );
    await act(() => result.current.feed.fetchNextPage());
    await act(() => result.current.add.mutateAsync({ body: { text: 'four' } }));
    await waitFor(() => expect(result.current.feed.data?.pages[1]?.body).toHaveLength(2));
    expect(result.current.plain?.typedHeaders['x-total']).toBe(4);
    expect(result.current.add.contractEndpoint).toBe(contract.notes.add);
    expect(
      client.getQueryData(notes.list.infiniteQueryKey({ query: { from: 0 } }))?.pages,
    ).toHaveLength(2);
  });

  test('useQueries selects and combines', async () => {
    const { result } = render(() =>
      notes.get.useQueries({
        queries: [{ ...note(1), select: ({ body }) => body.text }, note(9)],
        combine: ([first, second]) => [first.data, (second.error as any)?.status],
      }),
    );
    await waitFor(() => expect(result.current).toEqual(['one', 404]));
  });

  test('suspense hooks wait for their data', async () => {
    const View = () =>
      [
        notes.get.useSuspenseQuery(note(1)).data.body.text,
        notes.get.useSuspenseQueries({ queries: [note(2)] })[0].data.body.text,
        notes.list.useSuspenseInfiniteQuery(paging).data.pages.length,
      ].join();
    const { container } = dom.render(h(View), { wrapper });
    expect(container.textContent).toBe('loading');
    await waitFor(() => expect(container.textContent).toBe('one,two,1'));
  });

  test('an error response reaches the error boundary', async () => {
    muteReact();
    render(() => notes.get.useSuspenseQuery(note(9)));
    await waitFor(() =>
      expect(caught).toMatchObject({ status: 404, body: { message: 'No such note' } }),
    );
  });

  test('every hook takes a query client in place of the provider', async () => {
    const { result, rerender } = dom.renderHook(() => {
      tsr.health.usePrefetchQuery({}, client);
      notes.list.usePrefetchInfiniteQuery({ ...paging, pages: 2 }, client);
      return {
        note: notes.get.useQuery(note(1), client).data,
        remove: notes.remove.useMutation({}, client),
      };
    });
    await waitFor(() => expect(client.isFetching()).toBe(0));
    rerender();
    await act(() => result.current.remove.mutateAsync({ params: { id: 2 } }));
    expect(api.requests.toSorted()).toEqual([
      'DELETE /notes/2',
      'GET /health',
      'GET /notes/1',
      'GET /notes?from=0',
      'GET /notes?from=2',
    ]);
  });

  test('cancelling a query aborts its request', async () => {
    render(() => tsr.stall.useQuery());
    await waitFor(() => expect(api.requests).toHaveLength(1));
    await act(() => client.cancelQueries({ queryKey: tsr.stall.queryKey() }));
    await waitFor(() => expect(api.aborted).toBe(1));
  });

  test('hydrated headers work on the first render, however they are read', async () => {
    const server = tsr.initQueryClient(newClient());
    await server.notes.list.prefetchQuery();
    await server.notes.list.prefetchQuery({ queryKey: ['own'] });
    await server.notes.list.prefetchInfiniteQuery({ ...paging, queryKey: ['pages'] });
    const state = throughJson(tanstack.dehydrate(server));
    client = newClient({ staleTime: Infinity });
    const View = () =>
      [
        client.getQueryData(notes.list.queryKey())!.headers.get('x-total'),
        notes.list.useQuery({ queryKey: ['own'], select: ({ headers }) => headers.get('x-total') })
          .data,
        notes.list.useInfiniteQuery({ ...paging, queryKey: ['pages'] }).hasNextPage,
      ].join();
    const { container } = dom.render(h(tanstack.HydrationBoundary, { state }, h(View)), {
      wrapper,
    });
    expect(container.textContent).toBe('3,3,true');
  });

  test('each tsr has its own provider', () => {
    muteReact();
    const other = entry.initTsrReactQuery(contract, { baseUrl: '' });
    render(() => other.useQueryClient());
    expect(caught).toMatchObject({
      message: expect.stringMatching(/^tsrQueryClient not initialized.*<tsr.ReactQueryProvider>/),
    });
    expect(render(() => tsr.useQueryClient()).result.current).toBe(tsr.initQueryClient(client));
  });
});
