import { dehydrate, hydrate, QueryClient } from '@tanstack/react-query';
import { initTsrReactQuery } from 'tenon-rest/react-query/v5';
import { expect, test, vi } from 'vitest';
import { contract, serveNotes, throughJson } from '../../../query/src/test/notes';

const api = await serveNotes();
const options = { baseUrl: api.baseUrl };
const tsr = initTsrReactQuery(contract, options);

test('a route has only the members of its method', () => {
  expect(Object.keys(tsr.notes.remove).sort()).toEqual([
    'mutate',
    'mutationOptions',
    'useMutation',
  ]);
  expect(tsr.notes.get).not.toHaveProperty('useMutation');
  expect(tsr.initQueryClient(new QueryClient()).notes.add).toBeUndefined();
});

test('direct calls resolve whatever the status, and alone heed throwOnUnknownStatus', async () => {
  await expect(tsr.notes.add.mutate({ body: { text: 'one' } })).resolves.toMatchObject({
    status: 409,
  });
  const strict = initTsrReactQuery(contract, { ...options, throwOnUnknownStatus: true });
  await expect(strict.teapot.query()).rejects.toBeInstanceOf(Error);
  await expect(strict.initQueryClient(new QueryClient()).teapot.fetchQuery()).rejects.toMatchObject(
    { status: 418 },
  );
});

test('the extended client is a QueryClient on the same cache, and leaves the original alone', async () => {
  const client = new QueryClient();
  const typed = tsr.initQueryClient(client);
  const other = initTsrReactQuery({ notes: contract.health }, options).initQueryClient(client);
  await Promise.all([typed.notes.list.prefetchQuery(), other.notes.prefetchQuery()]);
  expect(typed).toBeInstanceOf(QueryClient);
  expect(typed.invalidateQueries).toBe(typed.invalidateQueries);
  expect(dehydrate(typed).queries).toHaveLength(2);
  expect(client).not.toHaveProperty('notes');
});

test('a spy on the client is a spy on the extended client', async () => {
  const client = new QueryClient();
  const typed = tsr.initQueryClient(client);
  vi.spyOn(client, 'invalidateQueries');
  await typed.invalidateQueries({ queryKey: ['a'] });
  expect(typed.invalidateQueries).toHaveBeenCalledExactlyOnceWith({ queryKey: ['a'] });
});

test("a contract's key may be the name of a method", async () => {
  const clashing = {
    clear: contract.notes.add,
    mount: { name: contract.health },
    fetchQuery: contract.health,
  };
  const typed = initTsrReactQuery(clashing, options).initQueryClient(new QueryClient());
  await expect(typed.fetchQuery.fetchQuery()).resolves.toMatchObject({ body: 'ok' });
  await expect(typed.mount.name.fetchQuery()).resolves.toMatchObject({ body: 'ok' });
  await expect(typed.fetchQuery({ queryKey: ['a'], queryFn: () => 1 })).resolves.toBe(1);
  typed.clear();
  expect(typed.getQueryCache().getAll()).toEqual([]);
});

test.each(['useQueryClient', 'initQueryClient', 'ReactQueryProvider'])(
  'the key %s is refused',
  (name) => {
    expect(() => initTsrReactQuery({ [name]: contract.health }, options)).toThrow(`"${name}"`);
  },
);

test('every helper gives working headers from hydrated data', async () => {
  const server = tsr.initQueryClient(new QueryClient());
  const queryKey = ['own'];
  await server.notes.list.prefetchQuery({ queryKey });
  const hydrated = () => {
    const client = new QueryClient();
    hydrate(client, throughJson(dehydrate(server)));
    return tsr.initQueryClient(client).notes.list;
  };
  const totals: unknown[] = [];
  const record = (data: any) => (totals.push(data.headers.get('x-total')), data);
  record(hydrated().getQueryData(queryKey));
  record(hydrated().getQueryState(queryKey)!.data);
  record(hydrated().getQueriesData({ queryKey })[0]![1]);
  record(await hydrated().ensureQueryData({ queryKey }));
  hydrated().setQueryData(queryKey, record);
  hydrated().setQueriesData({ queryKey }, record);
  expect(totals).toEqual(Array(6).fill('3'));
  expect(api.requests).toHaveLength(1);
});
