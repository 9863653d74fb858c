import {
  skipToken,
  useInfiniteQuery,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/vue-query';
import { initQueries, type ErrorResponse } from 'tenon-rest/query';
import { expectTypeOf, test } from 'vitest';
import { computed } from 'vue';
import { contract, type Note } from './test/notes';

const { get, list, add } = initQueries(contract, { baseUrl: '' }).notes;
declare const id: number;

test('the options fit Vue Query', () => {
  const options = get.queryOptions({ params: { id } });
  const { data, error } = useQuery(options);
  expectTypeOf(data.value!.body).toEqualTypeOf<Note>();
  expectTypeOf(error.value).toEqualTypeOf<ErrorResponse<typeof contract.notes.get> | null>();
  expectTypeOf(useQueryClient().getQueryData(options.queryKey)!.body).toEqualTypeOf<Note>();
  const reactive = useQuery(computed(() => get.queryOptions(id ? { params: { id } } : skipToken)));
  expectTypeOf(reactive.data.value!.body).toEqualTypeOf<Note>();

  const feed = useInfiniteQuery(
    list.infiniteQueryOptions({
      queryData: ({ pageParam }) => ({ query: { from: pageParam } }),
      initialPageParam: 0,
      getNextPageParam: () => 2,
    }),
  );
  expectTypeOf(feed.data.value!.pages[0]!.body).toEqualTypeOf<Note[]>();
  const skipped = useInfiniteQuery(
    list.infiniteQueryOptions({
      queryData: id ? ({ pageParam }) => ({ query: { from: pageParam } }) : skipToken,
      initialPageParam: 0,
      getNextPageParam: () => 2,
    }),
  );
  expectTypeOf(skipped.data.value!.pages[0]!.body).toEqualTypeOf<Note[]>();
  expectTypeOf(useMutation(add.mutationOptions()).data.value!.status).toEqualTypeOf<201>();
});

test('arguments are checked', () => {
  // @ts-expect-error the route has a parameter
  get.queryOptions();
  // @ts-expect-error only skipToken stands in for the arguments
  get.queryOptions(Symbol());
  // @ts-expect-error the route has no such part
  get.queryOptions({ params: { id }, qeury: {} });
  expectTypeOf(add).not.toHaveProperty('queryOptions');
});
