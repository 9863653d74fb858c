import type { QueryClient } from '@tanstack/react-query';
import {
  initQueryClient,
  useTsRestQueryClient,
  type InitClientReturn,
  type UseMutationOptions,
} from 'tenon-rest/react-query';
import { expectTypeOf, test } from 'vitest';
import { contract, type Note } from '../../../query/src/test/notes';

const client = initQueryClient(contract, { baseUrl: '' });
const { get, list, add, remove } = client.notes;
const args = { params: { id: 1 } };
declare const queryClient: QueryClient;

test('queries', () => {
  expectTypeOf(get.useQuery(['a'], args, { staleTime: 1 }).data!.body).toEqualTypeOf<Note>();
  expectTypeOf(get.useQuery(['a'], args, { select: (data) => data.body.id }).data).toEqualTypeOf<
    number | undefined
  >();
  expectTypeOf(
    get.useQueries({ queries: [{ queryKey: ['a'], ...args, select: (data) => data.body.id }] })[0]!
      .data,
  ).toEqualTypeOf<number | undefined>();
  const { data } = list.useInfiniteQuery(
    ['a'],
    ({ pageParam = 0 }) => ({ query: { from: pageParam } }),
    { getNextPageParam: (last) => last.body.length },
  );
  expectTypeOf(data!.pages[0]!.body).toEqualTypeOf<Note[]>();
  client.health.useQuery(['a']);
  // @ts-expect-error the route has a parameter
  get.useQuery(['a']);
  expectTypeOf<keyof typeof client.notes>().toEqualTypeOf<keyof typeof contract.notes>();
  expectTypeOf(get).not.toHaveProperty('useMutation');
});

test('an error is an Error only when asked for', () => {
  const error = get.useQuery(['a'], args).error!;
  if (error.status === 404) expectTypeOf(error.body).toEqualTypeOf<{ message: string }>();
  const wide = initQueryClient(contract, { baseUrl: '', includeThrownErrorsInErrorType: true });
  expectTypeOf(wide.notes.add.useMutation().error).extract<Error>().toEqualTypeOf<Error>();
  expectTypeOf<Error>().not.toExtend<typeof error>();
});

test('mutations', () => {
  remove.useMutation().mutate(args);
  expectTypeOf(add.useMutation({ onMutate: () => 1 }).context).toEqualTypeOf<number | undefined>();
  const options: UseMutationOptions<typeof contract.notes.add, typeof client> = {
    onSuccess: (_data, { body }) => expectTypeOf(body).toEqualTypeOf<{ text: string }>(),
  };
  add.useMutation(options);
});

test('cache helpers, bound and not', () => {
  expectTypeOf(client).toEqualTypeOf<InitClientReturn<typeof contract, { baseUrl: string }>>();
  expectTypeOf(get.fetchQuery(queryClient, ['a'], args, { staleTime: 1 }))
    .resolves.toHaveProperty('body')
    .toEqualTypeOf<Note>();
  const bound = useTsRestQueryClient(client).notes.get;
  expectTypeOf(bound.setQueryData(['a'], (old) => old)!.body).toEqualTypeOf<Note>();
  // @ts-expect-error the client is bound already
  bound.getQueryData(queryClient, ['a']);
});
