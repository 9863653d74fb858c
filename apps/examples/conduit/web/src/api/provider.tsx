import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { isFetchError } from 'tenon-rest/react-query/v5';
import { ContractProvider } from 'tenon-rest/reactive/react';
import { useSession } from './session';
import { tsr } from './tsr';

// With `networkMode: 'always'`, being offline is an error to show rather than a silent wait.
const createQueryClient = (): QueryClient =>
  new QueryClient({
    defaultOptions: {
      queries: {
        networkMode: 'always',
        refetchOnReconnect: true,
        retry: (failures, error) => failures < 1 && isFetchError(error),
      },
      mutations: { networkMode: 'always' },
    },
  });

function Cache({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createQueryClient);
  return (
    <QueryClientProvider client={client}>
      <tsr.ReactQueryProvider>
        <ContractProvider baseUrl="/api">{children}</ContractProvider>
      </tsr.ReactQueryProvider>
    </QueryClientProvider>
  );
}

/** Signing in or out throws the cache away, so that not even a late reply reaches the next user. */
export function ApiProvider({ children }: { children: ReactNode }): ReactNode {
  return <Cache key={useSession().token}>{children}</Cache>;
}
