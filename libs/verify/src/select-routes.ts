import { isAppRoute, mapRoutes, routeLabel, type AppRoute, type ContractRouter } from '@tenon/core';
import { didYouMean, ToolError } from '@tenon/toolkit';
import type { SkippedCheck } from './report';
import { isRead } from './verify-routes';

/** The routes to call, and those that are passed over. `only` holds labels, or keys such as `posts.get`. */
export function selectRoutes(
  contract: ContractRouter,
  only: string[],
  writes: boolean,
): { routes: AppRoute[]; skipped: SkippedCheck[] } {
  const routes: AppRoute[] = [];
  const skipped: SkippedCheck[] = [];
  const unused = new Set(only);
  const known: string[] = [];
  mapRoutes(contract, (route, keys) => {
    const label = isAppRoute(route) ? routeLabel(route) : `WS ${route.path}`;
    known.push(label, keys.join('.'));
    const names = only.filter(
      (name) => name === label || `${keys.join('.')}.`.startsWith(`${name}.`),
    );
    for (const name of names) unused.delete(name);
    if (only.length && !names.length) return;
    if (!isAppRoute(route)) skipped.push({ route: label, reason: 'WebSocket routes' });
    else if (writes || isRead(route)) routes.push(route);
    else
      skipped.push({
        route: label,
        reason: 'methods other than GET and HEAD; pass --writes to send them',
      });
  });
  for (const name of unused)
    throw new ToolError(`--only "${name}" matches no route${didYouMean(name, known)}`);
  return { routes, skipped };
}
