import type { OperationObject } from 'openapi3-ts';
import { compact } from '../json';
import type { OpenApiOptions } from '../options';
import type { Components } from '../schema/components';
import type { ShapeWriter } from '../schema/shape-writer';
import { headerParameters, pathParameters, queryParameters } from './parameters';
import { problemResponses } from './problems';
import { slotReader } from './read-slot';
import { requestBody } from './request-body';
import { response } from './responses';
import type { RouteSlots } from './slots';

export function operationIdOf(
  { route, keys }: RouteSlots,
  { setOperationId }: OpenApiOptions<unknown>,
): string | undefined {
  if (route.operationId !== undefined || !setOperationId) return route.operationId;
  return setOperationId === 'concatenated-path' ? keys.join('.') : keys.at(-1);
}

/** A route's operation, with every optional path parameter present. */
export function writeOperation(
  slots: RouteSlots,
  options: OpenApiOptions<unknown>,
  writer: ShapeWriter,
  components: Components,
): OperationObject {
  const { route, keys } = slots;
  const read = slotReader(slots, writer, components);
  const parameters = [
    ...pathParameters(slots, read),
    ...headerParameters(slots, read),
    ...queryParameters(slots, read, !!options.jsonQuery),
  ];
  const body = requestBody(slots, read);
  const responses = {
    ...Object.fromEntries(
      slots.responses.map((one) => [one.status, response(one, route.method, read)]),
    ),
    ...problemResponses(slots, read, components),
  };
  return {
    // As in ts-rest, these three are present even when they are undefined.
    description: route.description,
    summary: route.summary,
    deprecated: route.deprecated ?? (route.deprecatedAt ? true : undefined),
    tags: route.tags ? [...route.tags] : keys.slice(0, -1),
    parameters,
    ...compact({ operationId: operationIdOf(slots, options), requestBody: body }),
    // OpenAPI wants at least one response.
    responses:
      Object.keys(responses).length > 0 ? responses : { default: { description: 'default' } },
    ...compact({
      security: route.security?.map((requirement) =>
        Object.fromEntries(
          Object.entries(requirement).flatMap(([name, scopes]) =>
            scopes ? [[name, [...scopes]]] : [],
          ),
        ),
      ),
      'x-deprecated-at': route.deprecatedAt,
      'x-sunset': route.sunset,
    }),
  };
}
