import { createFetchHandler, fetchRequestHandler } from 'tenon-rest/serverless/fetch';
import { describeConformance } from '../suite';
import { serveFetch } from './fetch-bridge';

describeConformance({
  name: 'fetch',
  invalidBody: 'described',
  lacks: ['peer address'],
  start: ({ contract, router, options, prefix }) =>
    serveFetch(createFetchHandler(contract, router, { ...options, basePath: prefix })),
});

// With hooks, every request becomes a `TsRestRequest` and every error reaches the `errorHandler`.
describeConformance({
  name: 'fetch, one request at a time and with hooks',
  invalidBody: 'described',
  // Text is read before `requestMiddleware` runs, so that it finds `request.content`.
  lacks: ['peer address', 'streamed requests'],
  start: ({ contract, router, options, prefix }) =>
    serveFetch((request) =>
      fetchRequestHandler({
        contract,
        router: { ...router },
        request,
        options: {
          ...options,
          basePath: prefix,
          requestMiddleware: [(request) => void request.query],
          responseHandlers: [(response) => response.headers.set('x-served', 'yes')],
          errorHandler: () => {},
        },
      }),
    ),
});
