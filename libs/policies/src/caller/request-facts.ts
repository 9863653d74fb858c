import { apiKeyNames, credentialHeaders } from '@tenon/core';
import type { MiddlewareRequest } from '@tenon/server';
import { hashParts } from '../hash';
import { headerOf } from '../request';
import { isPerAttemptCookie, isPerAttemptHeader } from './per-attempt';
import { isSignInHeader, isSignInParameter, wordsOf } from './vocabulary';

/** The parts of a request in which a caller can say who it is. */
export type SentParts = Pick<MiddlewareRequest, 'route' | 'headers' | 'query'>;

type SentFact = [place: 'header' | 'query', name: string, value: unknown];

/** What a request says of its caller, beside its credentials. */
export interface RequestFacts {
  /** Two requests that differ in these come from different callers. */
  names: SentFact[];
  /** These might be a sign-in, or might be new on each attempt. */
  hints: SentFact[];
}

/**
 * `Authorization`, `Cookie` and the API keys that the contract names. Stored records are found by
 * a hash of this list, so its form must never change.
 */
export function credentialsOf({ route, headers, query }: SentParts): unknown[] {
  return [
    ...credentialHeaders(route).map((name) => ['header', name, headers[name]]),
    ...apiKeyNames(route, 'query').map((name) => ['query', name, query[name]]),
  ].filter(([, , value]) => value !== undefined);
}

export const hashCredentials = (request: SentParts): Promise<string> =>
  hashParts(credentialsOf(request));

/**
 * The credentials without the cookies that change between attempts. This is the one place that
 * says which credentials are the same caller's.
 */
function signInOf(request: SentParts): unknown[] {
  const { route, headers, query } = request;
  const cookie = headerOf(request, 'cookie')
    ?.split(';')
    .filter((pair) => !isPerAttemptCookie(pair.split('=', 1)[0]!.trim()))
    .join(';')
    .trim();
  return credentialsOf({ route, query, headers: { ...headers, cookie: cookie || undefined } });
}

export const hashSignIn = (request: SentParts): Promise<string> => hashParts(signInOf(request));

const MACHINE_ADDRESS = /^(?:localhost|[\d.]+|\[.*\])$/;

/** A port or an address picks one of the server's machines, and a retry may go to another. */
function siteOf(host: string | undefined): string | undefined {
  const name = host?.toLowerCase().replace(/:\d{1,5}$/, '');
  return name && !MACHINE_ADDRESS.test(name) ? name : undefined;
}

const HOST_HEADERS = ['host', ':authority', 'x-forwarded-host'];

export function readRequestFacts(request: SentParts): RequestFacts {
  const { route, headers, query } = request;
  const host = siteOf(headerOf(request, 'host') ?? headerOf(request, ':authority'));
  const site = siteOf(headerOf(request, 'x-forwarded-host')) ?? host;
  // Behind a proxy, `Host` may name an upstream machine. But anyone can claim to be a proxy.
  const facts: RequestFacts = {
    names: [['header', 'host', site]],
    hints: [['header', 'host', host]],
  };

  const known = [...credentialHeaders(route), ...HOST_HEADERS];
  for (const name of Object.keys(headers).sort()) {
    if (headers[name] === undefined || known.includes(name) || isPerAttemptHeader(name)) continue;
    const list = isSignInHeader(wordsOf(name)) ? facts.names : facts.hints;
    list.push(['header', name, headerOf(request, name)]);
  }

  const apiKeys = apiKeyNames(route, 'query');
  for (const name of Object.keys(query).sort()) {
    if (apiKeys.includes(name)) continue;
    const list = isSignInParameter(wordsOf(name)) ? facts.names : facts.hints;
    list.push(['query', name, query[name]]);
  }
  return facts;
}

/** What any browser or library sends, whoever is using it. */
const COMMON_HEADER =
  /^(?:host|user-agent|accept-language|origin|referer|sec-.*|dnt|upgrade-insecure-requests|x-requested-with)$/;

/** Whether a request carries anything from which middleware could learn who is calling. */
export function maySignIn(request: SentParts, { names, hints }: RequestFacts): boolean {
  const isOwnHeader = ([place, name]: SentFact): boolean =>
    place === 'header' && !COMMON_HEADER.test(name);
  return (
    signInOf(request).length > 0 ||
    names.some(([, name]) => name !== 'host') ||
    hints.some(isOwnHeader)
  );
}
