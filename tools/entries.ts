/** Each entry of the package, by its subpath, and the source file that it is built from. */
export const entries: Record<string, string> = {
  '.': 'libs/core/src/index.ts',
  './server': 'libs/server/src/index.ts',
  './open-api': 'libs/open-api/src/index.ts',
  './node': 'libs/node/src/index.ts',
  './express': 'libs/express/src/index.ts',
  './fastify': 'libs/fastify/src/index.ts',
  './nest': 'libs/nest/src/index.ts',
  './next': 'libs/next/src/index.ts',
  './serverless': 'libs/serverless/src/index.ts',
  './serverless/fetch': 'libs/serverless/src/fetch.ts',
  './serverless/aws': 'libs/serverless/src/aws.ts',
  './serverless/azure': 'libs/serverless/src/azure.ts',
  './serverless/next': 'libs/serverless/src/next.ts',
  './query': 'libs/query/src/index.ts',
  './react-query': 'libs/react-query/src/index.ts',
  './react-query/v5': 'libs/react-query/src/v5.ts',
  './react-query/tanstack': 'libs/react-query/src/tanstack.ts',
  './fetchers': 'libs/fetchers/src/index.ts',
  './axios': 'libs/fetchers/src/axios.ts',
  './ws': 'libs/ws/src/index.ts',
  './plugins': 'libs/plugins/src/index.ts',
  './policies': 'libs/policies/src/index.ts',
  './redis': 'libs/policies/src/redis.ts',
  './otel': 'libs/policies/src/otel.ts',
  './testing': 'libs/testing/src/index.ts',
  './msw': 'libs/testing/src/msw.ts',
};

/** The name under which a user imports an entry. */
export const specifierOf = (subpath: string): string => `tenon-rest${subpath.slice(1)}`;
