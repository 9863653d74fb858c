// RealWorld has one body for every error: `{ errors: { subject: [message] } }`.
import { DrizzleQueryError } from 'drizzle-orm';
import type { InvalidRequest, Middleware } from 'tenon-rest/server';
import type { Errors } from '../contract';
import { ConduitError, type Fault } from '../services/conduit-error';

interface ErrorReply {
  status: number;
  body: Errors;
}

const statuses: Record<Fault, number> = {
  unauthenticated: 401,
  forbidden: 403,
  notFound: 404,
  conflict: 409,
};

const errorReply = (status: number, subject: string, message: string): ErrorReply => ({
  status,
  body: { errors: { [subject]: [message] } },
});

/** Puts whatever goes wrong further in into RealWorld's format, so that all hosts answer alike. */
export const answerErrors: Middleware = async (_request, next) => {
  try {
    const reply = await next();
    // Tenon's own answer to a request that it cannot read, such as malformed JSON, is `{ message }`.
    const { message } = (reply.status >= 400 && reply.body ? reply.body : {}) as {
      message?: string;
    };
    return message ? { ...reply, ...errorReply(reply.status, 'request', message) } : reply;
  } catch (error) {
    if (error instanceof ConduitError) {
      return errorReply(statuses[error.fault], error.subject, error.message);
    }
    // Drizzle's wrapper lists the query's values, which do not belong in a log.
    console.error(error instanceof DrizzleQueryError ? error.cause : error);
    return errorReply(500, 'server', 'failed');
  }
};

/** Files each issue under its bare field name (`email`, not `user.email`), keeping the first. */
export function answerInvalid({ issues }: InvalidRequest): ErrorReply {
  const errors: Errors['errors'] = {};
  for (const issue of issues) {
    const field = issue.path.findLast((key) => typeof key === 'string') ?? issue.in;
    errors[field] ??= [issue.message];
  }
  return { status: 422, body: { errors } };
}
