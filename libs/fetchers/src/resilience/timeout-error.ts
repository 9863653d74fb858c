import { routeLabel, type AppRoute } from '@tenon/core';
import { brand } from '@tenon/schema';

/** An attempt took longer than `timeout`. It names the route, since a URL may hold secrets. */
export class TimeoutError extends Error {
  override name = 'TimeoutError';

  constructor(
    route: AppRoute,
    /** In milliseconds. */
    readonly timeout: number,
  ) {
    super(`${routeLabel(route)} timed out after ${timeout} ms`);
  }
}
brand(TimeoutError, 'TimeoutError');
