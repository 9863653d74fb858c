import { idempotency, rateLimit, type CorsOptions, type Store } from 'tenon-rest/policies';
import type { Middleware, MiddlewareRequest } from 'tenon-rest/server';
import { contract, LoginUser } from '../contract';
import type { Caller } from './authenticate';

/** Any site may call. That gives it nothing of a visitor's, since a token is never sent unasked. */
export const corsOptions = {
  origin: '*',
  allowHeaders: ['Content-Type', 'Authorization', 'Idempotency-Key', 'Last-Event-ID'],
  exposeHeaders: ['Retry-After', 'RateLimit', 'RateLimit-Policy'],
  maxAge: 600,
} satisfies CorsOptions;

/** Middleware runs before validation, so the body may be anything. */
async function accountSigningIn({ route, body }: MiddlewareRequest): Promise<string | undefined> {
  if (route.operationId !== contract.users.login.operationId) return undefined;
  const sent = (await body()) as { user?: { email?: unknown } } | null | undefined;
  return LoginUser.shape.email.safeParse(sent?.user?.email).data?.toLowerCase();
}

/** Counts by account, so that guessing from many addresses is no quicker than from one. */
export const limitSignIns = (store: Store): Middleware =>
  rateLimit({
    name: 'sign-in',
    limit: 10,
    windowMs: 60_000,
    key: accountSigningIn,
    skip: async (request) => !(await accountSigningIn(request)),
    store,
  });

/** Keys belong to the account rather than the token, so a retry after signing in again is still one. */
export const replayRetries = (store: Store): Middleware<{}, Caller> =>
  idempotency({ scope: ({ context }) => context.viewer?.id, store });
