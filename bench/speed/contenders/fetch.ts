import { createFetchHandler } from 'tenon-rest/serverless/fetch';
import type { Contenders, Subject } from '../contender';
import { contractOf, routerOf, samples } from '../workload';

/** Making the request and reading the reply are timed too, as a platform would do both. */
export function inProcess(
  handler: (request: Request) => Response | Promise<Response>,
  routes: number,
): Subject {
  const all = samples(routes);
  return {
    async call(index) {
      const { method, url, body, status } = all[index % all.length]!;
      const headers = {
        accept: '*/*',
        ...(body && { 'content-type': 'application/json', 'content-length': `${body.length}` }),
      };
      const response = await handler(
        new Request(`http://localhost${url}`, { method, body, headers }),
      );
      const text = await response.text();
      if (response.status !== status)
        throw new Error(`${method} ${url} gave ${response.status}: ${text}`);
    },
  };
}

export const contenders: Contenders = {
  tenon: (routes) =>
    inProcess(
      createFetchHandler(contractOf(routes), routerOf(routes), { responseValidation: true }),
      routes,
    ),
};
