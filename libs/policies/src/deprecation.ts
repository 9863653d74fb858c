import { routeLabel, type AppRoute } from '@tenon/core';
import { readIsoDate } from '@tenon/schema';
import type { Middleware } from '@tenon/server';
import { perRoute } from './per-route';
import { appended, stateOf } from './request';

/** A page's address, or a function that gives the one for a route. */
type Link = string | ((route: AppRoute) => string | undefined);

/** What `deprecation` says beyond the contract. */
export interface DeprecationOptions {
  /** A page about the deprecation. */
  link?: Link;
  /** A page about the route's removal. */
  sunsetLink?: Link;
  /** The ISO date for routes that have `deprecated: true` and no `deprecatedAt`. */
  since?: string;
}

function linkTo(link: Link | undefined, route: AppRoute, relation: string): string[] {
  const address = typeof link === 'function' ? link(route) : link;
  const escaped = address?.replace(/[^\x21-\x7e]+|[<>"]/g, encodeURIComponent);
  return escaped ? [`<${escaped}>; rel="${relation}"`] : [];
}

function planHeaders(route: AppRoute, options: DeprecationOptions): Record<string, string> {
  // These headers must not change how a route behaves, so a wrong date is no reason to fail it.
  const leaveOut = (fault: string): undefined =>
    void console.error(`deprecation: ${routeLabel(route)} ${fault}, so that header is left out.`);
  const dateOf = (field: string, text: string | undefined): number | undefined =>
    text === undefined
      ? undefined
      : (readIsoDate(text)?.getTime() ??
        leaveOut(`has ${field}: ${JSON.stringify(text)}, which is no ISO date`));

  const since = route.deprecatedAt ?? (route.deprecated ? options.since : undefined);
  const deprecatedAt = dateOf('deprecatedAt', since);
  let sunset = dateOf('sunset', route.sunset);
  if (sunset! < deprecatedAt!) sunset = leaveOut('has a sunset before its deprecation');

  const isDeprecated = route.deprecated || deprecatedAt !== undefined;
  const links = [
    ...(isDeprecated ? linkTo(options.link, route, 'deprecation') : []),
    ...(sunset === undefined ? [] : linkTo(options.sunsetLink, route, 'sunset')),
  ];
  return {
    ...(deprecatedAt !== undefined && { deprecation: `@${Math.floor(deprecatedAt / 1000)}` }),
    ...(sunset !== undefined && { sunset: new Date(sunset).toUTCString() }),
    ...(links.length > 0 && { link: links.join(', ') }),
  };
}

/** Sends `Deprecation` and `Sunset` for routes that have `deprecatedAt` and `sunset`. */
export function deprecation(options: DeprecationOptions = {}): Middleware {
  if (options.since !== undefined && !readIsoDate(options.since)) {
    throw new TypeError(
      `deprecation: since must be an ISO date, not ${JSON.stringify(options.since)}`,
    );
  }
  const headersOf = perRoute((route) => planHeaders(route, options));
  return async (request, next) => {
    const { link, ...dates } = headersOf(request.route);
    for (const [name, value] of Object.entries(dates)) request.setHeader(name, value);
    if (!link) return next();
    request.setHeader('link', appended(stateOf(request).replyHeaders.link, link));
    const reply = await next();
    // The reply's own links, such as those to the next page, would replace these.
    if (reply.headers.link) reply.headers.link = appended(reply.headers.link, link);
    return reply;
  };
}
