// A preflight is routed by the method that it asks about. As a constraint, that lets any number of
// routes have one at the same path, beside an OPTIONS route of the application's or of @fastify/cors.
import { preflightMethod } from '@tenon/core';
import type { FastifyInstance } from 'fastify';

type Strategy = Parameters<FastifyInstance['addConstraintStrategy']>[0];

const NAME = 'preflightFor';

const strategy: Strategy = {
  name: NAME,
  storage() {
    const routes = new Map<unknown, never>();
    return {
      get: (method) => routes.get(method) ?? routes.get(method === 'HEAD' && 'GET') ?? null,
      set: (method, route) => void routes.set(method, route as never),
    };
  },
  deriveConstraint: (req) =>
    req.method === 'OPTIONS'
      ? preflightMethod({ method: req.method, headers: req.headers })
      : undefined,
};

/** The constraints of the OPTIONS route that takes the preflights for one method. */
export function preflightConstraints(app: FastifyInstance, method: string): object {
  if (!app.hasConstraintStrategy(NAME)) app.addConstraintStrategy(strategy);
  return { [NAME]: method };
}
