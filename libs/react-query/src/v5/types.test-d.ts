import {
  QueryClient,
  skipToken,
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from '@tanstack/react-query';
import { initContract, type ProblemDetails } from 'tenon-rest';
import {
  exhaustiveGuard,
  initTsrReactQuery,
  isFetchError,
  isNotKnownResponseError,
  type DataResponse,
  type ErrorResponse,
  type InferClientArgs,
  type UseQueryOptions,
} from 'tenon-rest/react-query/v5';
import { expectTypeOf, test } from 'vitest';
import { contract, type Note } from '../../../query/src/test/notes';

const c = initContract();
const tsr = initTsrReactQuery(contract, { baseUrl: '' });
const { get, list, add, remove } = tsr.notes;
type Found = { status: 200; body: Note; headers: Headers };
type Failure = ErrorResponse<typeof contract.notes.get>;
declare const found: Found;
const queryData = { params: { id: 1 } };

test('useQuery', () => {
  expectTypeOf(get.useQuery({ queryData }).data).toEqualTypeOf<Found | undefined>();
  expectTypeOf(get.useQuery({ queryData, initialData: found }).data).toEqualTypeOf<Found>();
  expectTypeOf(
    get.useQuery({ queryData: skipToken, select: (data) => data.body.id }).data,
  ).toEqualTypeOf<number | undefined>();
  expectTypeOf(get.useSuspenseQuery({ queryKey: ['a'], queryData }).data).toEqualTypeOf<Found>();
  expectTypeOf(list.useQuery().data!.typedHeaders).toEqualTypeOf<{ 'x-total': number }>();
  // @ts-expect-error the route has a parameter
  get.useQuery();
  // @ts-expect-error the route has a parameter
  get.useQuery({ queryKey: ['a'] });
  // @ts-expect-error a suspense query cannot be skipped
  get.useSuspenseQuery({ queryData: skipToken });
  expectTypeOf(tsr.chat).toBeNever();
});

test('errors narrow to the declared ones', () => {
  const { error, contractEndpoint } = get.useQuery({ queryData });
  if (!error || isNotKnownResponseError(error, contractEndpoint)) return;
  expectTypeOf(error.body).toEqualTypeOf<{ message: string }>();
  if (error.status !== 404) exhaustiveGuard(error);
});

test('ranges and problem documents are typed', () => {
  const ranged = c.router(
    { get: { method: 'GET', path: '/', responses: { 200: c.type<1>(), '5XX': c.type<'down'>() } } },
    { errors: 'problem', strictStatusCodes: true },
  );
  const { data, error, contractEndpoint } = initTsrReactQuery(ranged, {
    baseUrl: '',
  }).get.useQuery();
  expectTypeOf(data!.body).toEqualTypeOf<1>();
  if (!error || isFetchError(error)) return;
  if (error.status === 503) expectTypeOf(error.body).toEqualTypeOf<'down'>();
  if (error.status === 400) expectTypeOf(error.body).toEqualTypeOf<ProblemDetails>();
  if (error.status === 404) expectTypeOf(error.body).toBeUnknown();
  if (!isNotKnownResponseError(error, contractEndpoint))
    expectTypeOf(error.body).toEqualTypeOf<'down' | ProblemDetails>();
});

test('infinite queries infer their page parameter', async () => {
  const { data } = list.useInfiniteQuery({
    queryData: ({ pageParam }) => ({ query: { from: pageParam } }),
    initialPageParam: 0,
    getNextPageParam: (last, _all, from) => from + last.body.length,
    select: ({ pages }) => pages.flatMap(({ body }) => body),
  });
  expectTypeOf(data).toEqualTypeOf<Note[] | undefined>();
  const typed = tsr.useQueryClient().notes.list;
  await typed.prefetchInfiniteQuery({ queryData: { query: { from: 0 } }, initialPageParam: 0 });
  const fetched = await typed.fetchInfiniteQuery({
    queryData: ({ pageParam }) => ({ query: { from: pageParam } }),
    initialPageParam: 0,
    getNextPageParam: () => 2,
    pages: 2,
  });
  expectTypeOf(fetched.pageParams).toEqualTypeOf<number[]>();
});

test('useQueries infers each item', () => {
  const [plain, selected, initial] = get.useQueries({
    queries: [
      { queryData },
      { queryData, select: (data) => data.body.text },
      { queryData, initialData: found },
    ],
  });
  expectTypeOf(plain.data).toEqualTypeOf<Found | undefined>();
  expectTypeOf(selected.data).toEqualTypeOf<string | undefined>();
  expectTypeOf(initial.data).toEqualTypeOf<Found>();
  const [suspended] = get.useSuspenseQueries({ queries: [{ queryData }] });
  expectTypeOf(suspended.data).toEqualTypeOf<Found>();
  expectTypeOf(suspended.error).toEqualTypeOf<Failure | null>();
  const ids = get.useQueries({
    queries: [1, 2].map((id) => ({ queryData: { params: { id } } })),
    combine: (results) => results.map(({ data }) => data?.body.id),
  });
  expectTypeOf(ids).toEqualTypeOf<(number | undefined)[]>();
  const combined = get.useQueries({
    queries: [{ queryData, select: (data) => data.body.text }],
    combine: ([first]) => first.data,
  });
  expectTypeOf(combined).toEqualTypeOf<string | undefined>();
  // @ts-expect-error the parameter is a number
  get.useQueries({ queries: [{ queryData: { params: { id: 'a' } } }] });
});

test('mutations infer their context', () => {
  const mutation = add.useMutation({
    onMutate: ({ body }) => body.text,
    onError: (_error, _args, context) => expectTypeOf(context).toEqualTypeOf<string | undefined>(),
  });
  expectTypeOf(mutation.data!.status).toEqualTypeOf<201>();
  // @ts-expect-error the body is missing
  mutation.mutate({});
  remove.useMutation().mutate(queryData);
});

test("the builders fit TanStack's own hooks, and tag their keys", () => {
  const client = new QueryClient();
  const options = get.queryOptions(queryData);
  expectTypeOf(client.getQueryData(options.queryKey)).toEqualTypeOf<Found | undefined>();
  expectTypeOf(
    client.getQueryState(get.queryKey(queryData))!.error,
  ).toEqualTypeOf<Failure | null>();
  expectTypeOf(client.ensureQueryData(options)).resolves.toEqualTypeOf<Found>();
  expectTypeOf(useQuery(get.queryOptions(skipToken)).error).toEqualTypeOf<Failure | null>();
  expectTypeOf(
    useSuspenseQuery({ ...options, select: (data) => data.body }).data,
  ).toEqualTypeOf<Note>();
  expectTypeOf(useQueries({ queries: [options, tsr.health.queryOptions()] })[0].data).toEqualTypeOf<
    Found | undefined
  >();
  expectTypeOf(useQueries({ queries: [options] })[0].error).toEqualTypeOf<Failure | null>();
  const paged = list.infiniteQueryOptions({
    queryData: ({ pageParam }) => ({ query: { from: pageParam } }),
    initialPageParam: 0,
    getNextPageParam: (last) => last.body.length,
  });
  expectTypeOf(useInfiniteQuery(paged).data!.pages[0]!.body).toEqualTypeOf<Note[]>();
  expectTypeOf(client.getQueryData(paged.queryKey)!.pageParams).toEqualTypeOf<number[]>();
  expectTypeOf(useMutation(add.mutationOptions()).error).toEqualTypeOf<ErrorResponse<
    typeof contract.notes.add
  > | null>();
  // @ts-expect-error a suspense query cannot be skipped
  useSuspenseQuery(get.queryOptions(found ? queryData : skipToken));
  void client.invalidateQueries({ queryKey: get.queryKey(queryData) });
});

test('exported types describe a wrapper', () => {
  type Args = InferClientArgs<typeof tsr>;
  expectTypeOf<Args>().toEqualTypeOf<{ baseUrl: string }>();
  expectTypeOf<DataResponse<typeof contract.notes.get>>().toEqualTypeOf<Found>();
  const useNote = <T = Found>(options: UseQueryOptions<typeof contract.notes.get, Args, T>) =>
    get.useQuery(options);
  expectTypeOf(useNote({ queryData, select: (data) => data.status }).data).toEqualTypeOf<
    200 | undefined
  >();
});
