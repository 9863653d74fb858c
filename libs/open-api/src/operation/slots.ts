import {
  describeResponse,
  routeLabel,
  type AppRoute,
  type AppRouteMutation,
  type DeclaredBody,
} from '@tenon/core';
import { headerLayers, isSchema, type HeaderLayer } from '@tenon/schema';
import type { SchemaTransformerArgs, Transformed } from '../options';

/** A place in a route that may hold a schema. */
export interface Slot {
  schema: unknown;
  type: SchemaTransformerArgs['type'];
  /** How an error names the place. */
  place: string;
  /** What the transformer made of it. */
  transformed?: Transformed;
}

export interface ResponseSlots {
  status: string;
  bodies: (DeclaredBody & { slot: Slot })[];
  headers: { name: string; slot: Slot }[];
}

/** A route's slots. They are gathered first, so that a transformer of either kind can go over them. */
export interface RouteSlots {
  route: AppRoute;
  keys: string[];
  path: Slot;
  headers: { layer: HeaderLayer; slot: Slot }[];
  query: Slot | undefined;
  body: Slot;
  responses: ResponseSlots[];
  /** All of the above, in the order in which a transformer sees them. */
  all: Slot[];
}

export function gatherSlots({ route, keys }: { route: AppRoute; keys: string[] }): RouteSlots {
  const all: Slot[] = [];
  const add = (schema: unknown, type: Slot['type'], place: string): Slot => {
    const slot = { schema, type, place };
    all.push(slot);
    return slot;
  };
  const gatherResponse = ([status, definition]: [string, unknown]): ResponseSlots => {
    const { bodies, headers = {} } = describeResponse(definition);
    return {
      status,
      bodies: bodies.map((body) => ({
        ...body,
        slot: add('event' in body ? body.event : body.body, 'response', `${status} response`),
      })),
      headers: Object.entries(headers).map(([name, schema]) => ({
        name,
        slot: add(schema, 'response', `${status} response's ${name} header`),
      })),
    };
  };
  return {
    route,
    keys,
    path: add(route.pathParams, 'path', 'path parameters'),
    headers: headerLayers(route.headers).map((layer) => ({
      layer,
      slot: add(
        layer.schema,
        'header',
        layer.kind === 'single' ? `${layer.name} header` : 'headers',
      ),
    })),
    query: isSchema(route.query) ? add(route.query, 'query', 'query') : undefined,
    body: add((route as AppRouteMutation).body, 'body', 'body'),
    responses: Object.entries(route.responses).map(gatherResponse),
    all,
  };
}

export const transformerArgs = (
  { route, keys }: RouteSlots,
  { schema, type }: Slot,
): SchemaTransformerArgs => ({
  schema,
  appRoute: route,
  id: keys.at(-1)!,
  concatenatedPath: keys.join('.'),
  type,
});

/** How an error names a route. */
export const nameRoute = ({ route, keys }: RouteSlots): string =>
  `${keys.join('.')} (${routeLabel(route)})`;
