import { initClient } from '@tenon/core';

/** @deprecated Use `initClient` from `tenon-rest`, which passes Next's cache options on. */
export const initNextClient = initClient;

/** Whether a value has both an `implementation` and a `method`. ts-rest exports it; Tenon has no use for it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- ts-rest's own signature
export const isAppRouteWithImplementation = (value: unknown): value is any => {
  const { implementation, method } = Object(value) as Record<string, unknown>;
  return implementation !== undefined && Boolean(method);
};
