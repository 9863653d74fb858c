import type { MiddlewareRequest, RequestView } from '@tenon/server';

type PipelineState = Pick<RequestView, 'handled' | 'replyHeaders' | 'parsedFiles'>;

/** What the pipeline knows of a request, beyond what users' middleware is shown. */
export function stateOf(request: MiddlewareRequest<unknown>): PipelineState {
  if ('handled' in request) return request as unknown as PipelineState;
  throw new TypeError('A policy needs the request that middleware is given, not a copy of it');
}

/** Whether the request only asks about its route. No header can make a real call pass for one. */
export const isPreflight = ({ method, route }: MiddlewareRequest<unknown>): boolean =>
  method === 'OPTIONS' && route.method !== 'OPTIONS';

/** A request header's value, with its lines joined. */
export function headerOf(
  { headers }: Pick<MiddlewareRequest, 'headers'>,
  name: string,
): string | undefined {
  const value = headers[name];
  return Array.isArray(value) ? value.join(', ') : value;
}

/** A header that is a list, with one more member. */
export const appended = (list: string | string[] | undefined, member: string): string =>
  list ? `${list}, ${member}` : member;
