import { tsRestFetchApi, type ApiFetcherArgs } from 'tenon-rest';
import { beforeEach, describe, expect, test } from 'vitest';
import { contract, nextOffset, serveNotes, throughJson } from '../../../query/src/test/notes';
import { loadStack } from '../test/stack';

const api = await serveNotes();

describe.each([
  ['18', '4'],
  ['19', '4'],
  ['18', '5'],
  ['19', '5'],
])('on React %s and TanStack Query %s', async (react, version) => {
  const { React, dom, tanstack, entry } = await loadStack<typeof import('tenon-rest/react-query')>(
    'tenon-rest/react-query',
    react,
    version,
  );
  const { waitFor, act } = dom;
  const client = entry.initQueryClient(contract, { baseUrl: api.baseUrl });
  const { notes } = client;
  const quiet = { log() {}, warn() {}, error() {} };
  const newClient = () =>
    new tanstack.QueryClient({
      defaultOptions: { queries: { retry: false } },
      logger: quiet,
    } as object);
  let queryClient = newClient();
  beforeEach(() => void (queryClient = newClient()));
  const render = <T>(hook: () => T) =>
    dom.renderHook(hook, {
      wrapper: ({ children }) =>
        React.createElement(tanstack.QueryClientProvider, { client: queryClient }, children),
    });
  const page = ({ pageParam }: { pageParam: any }) => ({ query: { from: pageParam } });

  test('runs on the versions that it names', () => {
    expect(React.version.split('.')[0]).toBe(react);
    expect('Hydrate' in tanstack).toBe(version === '4');
  });

  test('useQuery gives data, selects, and gives error responses', async () => {
    const { result } = render(() => ({
      whole: client.health.useQuery(['health']).data,
      text: notes.get.useQuery(
        ['note', 1],
        { params: { id: 1 } },
        { select: ({ body }) => body.text },
      ).data,
      error: notes.get.useQuery(['note', 9], { params: { id: 9 } }).error,
    }));
    await waitFor(() =>
      expect(result.current).toMatchObject({
        whole: { status: 200, body: 'ok' },
        text: 'one',
        error: { status: 404 },
      }),
    );
    expect(result.current.error).not.toBeInstanceOf(Error);
  });

  test("the caller's options win", async () => {
    const own = { status: 200 as const, body: 'mine', headers: new Headers() };
    const { result } = render(
      () => client.health.useQuery(['a'], {}, { queryKey: ['b'], queryFn: () => own }).data,
    );
    await waitFor(() => expect(result.current).toBe(own));
    expect(queryClient.getQueryData(['b'])).toBe(own);
  });

  test('useInfiniteQuery starts with no page parameter', async () => {
    const { result } = render(() => ({
      paged: { ...notes.list.useInfiniteQuery(['notes'], page, { getNextPageParam: nextOffset }) },
      bare: notes.list.useInfiniteQuery(['bare'], page).data,
    }));
    await waitFor(() =>
      expect(result.current.paged.hasNextPage && result.current.bare).toBeTruthy(),
    );
    await act(() => result.current.paged.fetchNextPage());
    await waitFor(() => expect(result.current.paged.hasNextPage).toBe(false));
    expect(api.requests).toEqual(['GET /notes', 'GET /notes', 'GET /notes?from=2']);
  });

  test('unmounting aborts plain and infinite queries', async () => {
    const { unmount } = render(() => [
      client.stall.useQuery(['a']),
      client.stall.useInfiniteQuery(['b'], () => ({})),
    ]);
    await waitFor(() => expect(api.requests).toHaveLength(2));
    unmount();
    await waitFor(() => expect(api.aborted).toBe(2));
  });

  test("useQueries gives a fetcher its own arguments, and none of TanStack's", async () => {
    const seen: object[] = [];
    const custom = entry.initQueryClient(contract, {
      baseUrl: api.baseUrl,
      api: (args: ApiFetcherArgs & { label?: string }) => (seen.push(args), tsRestFetchApi(args)),
    });
    const { result } = render(() =>
      custom.notes.get
        .useQueries({
          queries: [1, 2].map((id) => ({
            queryKey: [id],
            params: { id },
            label: 'x',
            staleTime: 1,
            select: (data: any) => data.body.text,
          })),
        })
        .map(({ data }) => data),
    );
    await waitFor(() => expect(result.current).toEqual(['one', 'two']));
    expect(seen[0]).toHaveProperty('label', 'x');
    for (const name of ['queryKey', 'staleTime', 'select'])
      expect(seen[0]).not.toHaveProperty(name);
  });

  test('useMutation rejects with an error response, and a direct call resolves to it', async () => {
    const { result } = render(() => ({
      add: notes.add.useMutation(),
      remove: notes.remove.useMutation(),
    }));
    const body = { text: 'four' };
    await act(async () => {
      await expect(result.current.add.mutateAsync({ body })).resolves.toMatchObject({
        status: 201,
      });
      await expect(result.current.add.mutateAsync({ body })).rejects.toMatchObject({ status: 409 });
      await expect(result.current.remove.mutateAsync({ params: { id: 1 } })).resolves.toMatchObject(
        { status: 204 },
      );
    });
    await expect(notes.add.mutation({ body })).resolves.toMatchObject({ status: 409 });
    await expect(notes.get.query({ params: { id: 1 } })).resolves.toMatchObject({ status: 404 });
  });

  test('the cache helpers fetch, read and write', async () => {
    const one = { params: { id: 1 } };
    const fetched = await notes.get.fetchQuery(queryClient, ['note', 1], one);
    expect(await notes.get.ensureQueryData(queryClient, ['note', 1], one)).toBe(fetched);
    expect(api.requests).toHaveLength(1);
    expect(notes.get.getQueryData(queryClient, ['note'], { exact: false })).toBe(fetched);
    expect(notes.get.getQueriesData(queryClient, { queryKey: ['note'] })).toEqual([
      [['note', 1], fetched],
    ]);
    notes.get.setQueryData(
      queryClient,
      ['note', 1],
      (old) => old && { ...old, body: { id: 1, text: 'edited' } },
    );
    expect(notes.get.getQueryData(queryClient, ['note', 1])?.body.text).toBe('edited');

    await expect(
      notes.get.prefetchQuery(queryClient, [9], { params: { id: 9 } }),
    ).resolves.toBeUndefined();
    await expect(
      notes.get.fetchQuery(queryClient, [9], { params: { id: 9 } }),
    ).rejects.toMatchObject({ status: 404 });
    const { pages } = await notes.list.fetchInfiniteQuery(queryClient, ['all'], page);
    expect(pages[0]!.body).toHaveLength(2);
  });

  test('useTsRestQueryClient is stable, and follows the provider', async () => {
    const { result, rerender } = render(() => entry.useTsRestQueryClient(client));
    const first = result.current;
    rerender();
    expect(result.current).toBe(first);
    queryClient = newClient();
    rerender();
    await result.current.health.prefetchQuery(['health']);
    expect(queryClient.getQueryData(['health'])).toMatchObject({ body: 'ok' });
    expect(first.health.getQueryData(['health'])).toBeUndefined();
    expect(() => entry.useTsRestQueryClient(client.notes)).toThrow(
      'the whole result of initQueryClient',
    );
  });

  test('hydrated pages have working headers, and keep their identity over a refetch', async () => {
    const server = newClient();
    await notes.list.prefetchInfiniteQuery(server, ['notes'], page, { initialPageParam: 0 });
    tanstack.hydrate(queryClient, throughJson(tanstack.dehydrate(server)));
    const { result } = render(() => ({
      ...notes.list.useInfiniteQuery(['notes'], page, {
        getNextPageParam: nextOffset,
        staleTime: Infinity,
      }),
    }));
    expect(result.current.hasNextPage).toBe(true);
    const [hydrated] = result.current.data!.pages;
    const refetched = await act(() => result.current.refetch());
    expect(api.requests).toHaveLength(2);
    expect(refetched.data!.pages[0]).toBe(hydrated);
  });

  test.runIf(version === '4')('a query may name the context of its client', async () => {
    const context = React.createContext(queryClient);
    const { result } = dom.renderHook(
      () => client.health.useQuery(['health'], {}, { context } as object).data,
    );
    await waitFor(() => expect(result.current).toMatchObject({ body: 'ok' }));
  });
});
