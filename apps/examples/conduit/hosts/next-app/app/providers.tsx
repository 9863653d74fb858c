'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { initTsrReactQuery } from 'tenon-rest/react-query/v5';
import { contract } from '../../../contract';

/** The hooks for client components. */
export const tsr = initTsrReactQuery(contract, { baseUrl: '' });

// What the server has just fetched counts as fresh, so the browser does not ask for it again.
const defaultOptions = { queries: { staleTime: 60_000 } };

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(() => new QueryClient({ defaultOptions }));
  return (
    <QueryClientProvider client={client}>
      <tsr.ReactQueryProvider>{children}</tsr.ReactQueryProvider>
    </QueryClientProvider>
  );
}
