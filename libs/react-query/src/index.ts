export type { DataResponse } from '@tenon/query';
export { initQueryClient, useTsRestQueryClient } from './v4/init-query-client';
export type {
  InitClientReturn,
  MutationMembers,
  QueryMembers,
  TsRestReactQueryClient,
  UseTsRestQueryClient,
} from './v4/client-types';
export type {
  ErrorResponse,
  ReactQueryClientArgs,
  UseInfiniteQueryOptions,
  UseInfiniteQueryResult,
  UseMutationOptions,
  UseMutationResult,
  UseQueryOptions,
  UseQueryResult,
} from './v4/option-types';
