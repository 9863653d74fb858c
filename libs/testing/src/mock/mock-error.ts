import { routeLabel, type AppRoute } from '@tenon/core';

const asKey = (key: string): string => (/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key));

/** A response that cannot be made up. Its message names the schema, and shows the override to write. */
export class MockError extends Error {
  override name = 'MockError';

  constructor(route: AppRoute, keys: string[], status: number, reason: string) {
    const override = keys.reduceRight(
      (inner, key) => `{ ${asKey(key)}: ${inner} }`,
      `() => ({ status: ${status}, body: … })`,
    );
    super(
      `Cannot mock ${keys.join('.')} (${routeLabel(route)}), response ${status}, ${reason}. ` +
        `Give the route a handler in overrides: ${override}`,
    );
  }
}
