import { object, optionalLiteral, quote, type Member } from '../code/literals';
import { textOf } from '../schema/annotations';
import type { RouteContext } from './context';
import { writeCookies, writeHeaders, writePathParams, writeQuery } from './parameters';
import { writeRequestBody } from './request-body';
import { writeResponses } from './responses';
import type { Route } from './routes';
import type { Security } from './security';

/** A route's members. Its responses are apart, since its router may take over those that all share. */
export interface WrittenRoute {
  name: string;
  isDeprecated: boolean;
  fields: Member[];
  responses: Member[];
}

/** The methods that a contract's types lack, each with the one that it is typed as. */
const TYPED_AS: Record<string, string> = { TRACE: 'OPTIONS', QUERY: 'POST' };

export function writeRoute(route: Route, security: Security, context: RouteContext): WrittenRoute {
  const { node, parameters, method, warn } = route;
  const typedAs = TYPED_AS[method];
  if (typedAs) warn(`${method} is kept by a cast, but not every client or host supports it`);
  const typedMethod = typedAs ?? method;

  const request = writeRequestBody(route, context);
  const needsBody = /^(POST|PUT|PATCH)$/.test(typedMethod);
  const sent = needsBody || method === 'DELETE' ? request : undefined;
  if (request && !sent)
    warn(`the body of a ${method} is kept in metadata.requestBody, and is not sent or read`);
  const query = writeQuery(parameters, context);
  const metadata: Member[] = [
    ['openApiPath', optionalLiteral(route.openApiPath)],
    ['cookies', writeCookies(parameters, context)],
    ['requestBody', sent ? undefined : request?.body],
  ];
  const isDeprecated = node.deprecated === true;
  return {
    name: route.name,
    isDeprecated,
    fields: [
      ['method', quote(method) + (typedAs ? ` as string as ${quote(typedAs)}` : '')],
      ['path', quote(route.path)],
      ['operationId', optionalLiteral(route.operationId)],
      ['summary', optionalLiteral(textOf(node.summary))],
      ['description', optionalLiteral(textOf(node.description))],
      ['tags', route.tags.length ? optionalLiteral(route.tags) : undefined],
      ['deprecated', isDeprecated ? 'true' : undefined],
      ['deprecatedAt', optionalLiteral(textOf(node['x-deprecated-at']))],
      ['sunset', optionalLiteral(textOf(node['x-sunset']))],
      ['security', optionalLiteral(security.requirements(node.security))],
      ['metadata', metadata.some(([, code]) => code) ? object(metadata) : undefined],
      ['pathParams', writePathParams(parameters, route, context)],
      ['query', query.code],
      ['arrayFormat', optionalLiteral(query.arrayFormat)],
      ['headers', writeHeaders(parameters, context)],
      ['contentType', sent?.contentType],
      ['body', sent?.body ?? (needsBody ? 'c.noBody()' : undefined)],
    ],
    responses: writeResponses(route, context),
  };
}
