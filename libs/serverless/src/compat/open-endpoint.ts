import type { AppRoute, Limits } from '@tenon/core';
import { createDispatcher, type Endpoint, type HostRequest } from 'tenon-rest/adapter';

const NO_LIMITS: Limits = {};
const compiled = new WeakMap<object, Endpoint<HostRequest>>();

/**
 * An endpoint that takes any body and declares no reply, since hooks read and answer outside the
 * contract, and for unknown paths too. It has the server's limits, and those of the matched route.
 */
export function openEndpoint(
  limits = NO_LIMITS,
  matched?: Pick<Endpoint<HostRequest>, 'route' | 'body'>,
): Endpoint<HostRequest> {
  const key = matched?.body ?? limits;
  if (!compiled.has(key)) {
    const route: AppRoute = {
      method: 'POST',
      path: '*',
      contentType: '*/*',
      body: null,
      responses: {},
      limits: matched?.route.limits,
    };
    compiled.set(key, createDispatcher({ route }, { route() {} }, {}, { limits }).endpoints[0]!);
  }
  return compiled.get(key)!;
}
