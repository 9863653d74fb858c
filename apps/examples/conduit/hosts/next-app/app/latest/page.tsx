import { dehydrate, HydrationBoundary, QueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { initTsrReactQuery } from 'tenon-rest/react-query/v5';
import { contract } from '../../../../contract';
import { running } from '../../running';
import { LatestArticles } from './latest-articles';

export const dynamic = 'force-dynamic';

const query = { limit: 10 };

/** Fetches on the server. A key holds no `baseUrl`, so the browser's hook finds the same entry. */
export default async function Page(): Promise<ReactNode> {
  const tsr = initTsrReactQuery(contract, { baseUrl: running().url });
  const client = tsr.initQueryClient(new QueryClient());
  await client.articles.list.prefetchQuery({ queryData: { query } });
  return (
    <HydrationBoundary state={dehydrate(client)}>
      <LatestArticles query={query} />
    </HydrationBoundary>
  );
}
