import { essenceOf, isJsonType, type AppRoute } from '@tenon/core';
import { BodyReader, planBody, resolveLimits, type ServerOptions } from '@tenon/server';

/** JSON and text are read for every route, into `request.content`. Other bodies need a schema. */
export const isContent = (essence: string): boolean =>
  isJsonType(essence) || essence.startsWith('text/');

const NO_ROUTE = { method: 'POST', path: '', responses: {} } as AppRoute;

/** How to read a route's body ahead of its pipeline, within its limits, for users' own middleware. */
export class BodyRules {
  readonly reader: BodyReader;
  readonly #plan: ReturnType<typeof planBody>;

  constructor(options: ServerOptions, route = NO_ROUTE) {
    this.reader = new BodyReader(route, options);
    this.#plan = planBody(NO_ROUTE, { limits: resolveLimits(options.limits, route.limits) });
  }

  /** The value of `request.content`. A body that cannot be decoded has none: the route refuses it. */
  contentOf(bytes: Uint8Array | undefined, contentType: string | undefined): unknown {
    const essence = essenceOf(contentType);
    if (!bytes || !isContent(essence)) return undefined;
    try {
      return this.#plan.decode(bytes, isJsonType(essence) ? 'json' : 'text', contentType);
    } catch {
      return undefined;
    }
  }
}
