import { dehydrate, hydrate, QueryClient, QueryObserver, skipToken } from '@tanstack/query-core';
import {
  useInfiniteQuery,
  useMutation,
  useQuery,
  QueryClient as VueClient,
  skipToken as vueSkipToken,
} from '@tanstack/vue-query';
import { isSerializableProps } from 'next/dist/lib/is-serializable-props';
import { initQueries, restoreHeaders } from 'tenon-rest/query';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { computed, effectScope, ref } from 'vue';
import { contract, nextOffset, patiently, serveNotes, throughJson } from './test/notes';

const api = await serveNotes();
const { notes, stall } = initQueries(contract, { baseUrl: api.baseUrl });
const until = (check: () => unknown) => vi.waitFor(check, patiently);
const answering = (reply: () => any) =>
  initQueries(contract, { baseUrl: '', api: async () => reply() }).health.queryOptions();

afterEach(() => void vi.restoreAllMocks());

test('2xx is data, and anything else is an error', async () => {
  const client = new QueryClient();
  await expect(client.fetchQuery(notes.list.queryOptions())).resolves.toMatchObject({
    status: 200,
    typedHeaders: { 'x-total': 3 },
  });
  await expect(
    client.fetchQuery(notes.get.queryOptions({ params: { id: 9 } })),
  ).rejects.toMatchObject({ status: 404, body: { message: 'No such note' } });
  for (const reply of [{ status: 0, body: '' }, { status: 500 }]) {
    await expect(client.fetchQuery(answering(() => reply))).rejects.toStrictEqual(reply);
  }
});

describe.each(['with', 'without'])('%s AbortSignal.any', (support) => {
  test.each(['the query client', 'the caller'])('%s can abort the request', async (who) => {
    if (support === 'without')
      vi.spyOn(AbortSignal, 'any', 'get' as never).mockReturnValue(undefined as never);
    const client = new QueryClient();
    const controller = new AbortController();
    void client.prefetchQuery(stall.queryOptions({ fetchOptions: { signal: controller.signal } }));
    await until(() => expect(api.requests).toHaveLength(1));
    if (who === 'the caller') controller.abort();
    else await client.cancelQueries();
    await until(() => expect(api.aborted).toBe(1));
  });
});

describe('a refetch', () => {
  test('keeps the data while only the headers of one exchange differ', async () => {
    const client = new QueryClient();
    const options = notes.list.queryOptions();
    const refetch = async () => (
      await client.fetchQuery(options),
      client.getQueryData(options.queryKey)!
    );
    const first = await refetch();
    expect(await refetch()).toBe(first);

    api.notes.pop();
    const third = await refetch();
    expect(third.headers.get('x-total')).toBe('2');
    expect(third.body).toBe(first.body);

    api.notes[1]!.text = 'edited';
    const fourth = await refetch();
    expect(fourth.headers.get('x-request-id')).toBe('4');
    expect(fourth.body).toEqual([
      { id: 1, text: 'one' },
      { id: 2, text: 'edited' },
    ]);
    expect(fourth.body[0]).toBe(first.body[0]);
  });

  test('keeps data that holds equal dates', async () => {
    const client = new QueryClient();
    const options = answering(() => ({ status: 200, body: { at: new Date(5) } }));
    const first = await client.fetchQuery(options);
    await client.fetchQuery(options);
    expect(client.getQueryData(options.queryKey)).toBe(first);
  });
});

describe('cached headers', () => {
  const prefetched = async () => {
    const client = new QueryClient();
    await client.prefetchQuery(notes.list.queryOptions());
    return dehydrate(client);
  };

  test('read like Headers, whatever their names', async () => {
    const fields = { get: 'a', keys: 'b', 'set-cookie': 'c=1', 'x-one': '1' };
    const options = answering(() => ({ status: 200, body: '', headers: new Headers(fields) }));
    const data = await new QueryClient().fetchQuery(options);
    // React Server Components send whatever is iterable as a list.
    const listed = { ...data, headers: [...data.headers] as never as Headers };
    for (const { headers } of [data, restoreHeaders(throughJson(data)), restoreHeaders(listed)]) {
      expect([
        headers.get('X-One'),
        headers.get('get'),
        headers.get('none'),
        headers.has('keys'),
      ]).toEqual(['1', 'a', null, true]);
      expect(Object.fromEntries(new Headers(headers))).toEqual({
        get: 'a',
        keys: 'b',
        'x-one': '1',
      });
      expect(() => headers.set('a', 'b')).toThrow('cannot be changed');
    }
    expect(data.headers.getSetCookie()).toEqual(['c=1']);
  });

  test("dehydrate as plain data that Next's pages take, with no cookie", async () => {
    const state = await prefetched();
    expect(isSerializableProps('/', 'getServerSideProps', { state })).toBe(true);
    expect(structuredClone(state)).toEqual(throughJson(state));
    expect(JSON.stringify(state)).toContain('"x-total":"3"');
    expect(JSON.stringify(state)).not.toContain('secret');
  });

  test('work after hydration for an observer, and with deserializeData for any reader', async () => {
    const state = await prefetched();
    const observed = new QueryClient();
    hydrate(observed, throughJson(state));
    const { data } = new QueryObserver(observed, notes.list.queryOptions()).getCurrentResult();
    expect(data!.headers.get('x-total')).toBe('3');

    const read = new QueryClient({
      defaultOptions: { hydrate: { deserializeData: restoreHeaders } },
    });
    hydrate(read, throughJson(state));
    expect(read.getQueryData(notes.list.queryKey())!.headers.get('x-total')).toBe('3');
  });

  test('restoreHeaders leaves other data alone', () => {
    for (const data of [
      null,
      1,
      { pages: 3 },
      { status: 1, headers: ['Name', 'Age'] },
      { status: 'ok', headers: {} },
    ]) {
      expect(restoreHeaders(structuredClone(data))).toStrictEqual(data);
    }
  });
});

test('skipToken disables a query', () => {
  const observer = new QueryObserver(new QueryClient(), notes.get.queryOptions(skipToken));
  onTestFinished(observer.subscribe(() => {}));
  expect(observer.getCurrentResult()).toMatchObject({ status: 'pending', fetchStatus: 'idle' });
});

describe('with Vue Query', () => {
  const setUp = <T>(use: (client: VueClient) => T): T => {
    const scope = effectScope();
    onTestFinished(() => scope.stop());
    return scope.run(() => use(new VueClient({ defaultOptions: { queries: { retry: false } } })))!;
  };

  test('a query follows its reactive arguments', async () => {
    const id = ref<number>();
    const options = computed(() =>
      notes.get.queryOptions(id.value ? { params: { id: id.value } } : vueSkipToken),
    );
    const { data, error, fetchStatus } = setUp((client) => useQuery(options, client));
    expect(fetchStatus.value).toBe('idle');
    id.value = 2;
    await until(() => expect(data.value?.body.text).toBe('two'));
    expect(data.value!.headers.get('content-type')).toContain('json');
    id.value = 9;
    await until(() => expect(error.value).toMatchObject({ status: 404 }));
  });

  test("a mutation invalidates an infinite query through its router's key", async () => {
    const { feed, add } = setUp((client) => ({
      feed: useInfiniteQuery(
        notes.list.infiniteQueryOptions({
          queryData: ({ pageParam }) => ({ query: { from: pageParam } }),
          initialPageParam: 0,
          getNextPageParam: nextOffset,
        }),
        client,
      ),
      add: useMutation(
        {
          ...notes.add.mutationOptions(),
          onSuccess: () => client.invalidateQueries({ queryKey: notes.queryKey() }),
        },
        client,
      ),
    }));
    await until(() => expect(feed.hasNextPage.value).toBe(true));
    await feed.fetchNextPage();
    await add.mutateAsync({ body: { text: 'four' } });
    const texts = () => feed.data.value!.pages.flatMap(({ body }) => body.map(({ text }) => text));
    await until(() => expect(texts()).toEqual(['one', 'two', 'three', 'four']));
  });
});
