import { responseKey, routeLabel, type AppRoute, type AppRouteMutation } from '@tenon/core';
import {
  errorReply,
  implement,
  Refusal,
  type AnyHandler,
  type HandlerExtras,
  type Middleware,
  type MiddlewareReply,
  type MiddlewareRequest,
} from '@tenon/server';
import type { Echoes } from '../data/preferred';
import { Random } from '../data/random';
import { describeIssue, Unsatisfiable } from '../data/satisfy';
import { makeReply } from './make-reply';
import { MockError } from './mock-error';
import { preferredCode, refusalStatus, usualStatus } from './negotiate';
import { echoesOf, requestKey, type RawRequest } from './request-facts';

/** Says why a request was refused, since a made-up error body may have no field for that. */
export const REFUSAL_HEADER = 'x-mock-refusal';

type Headers = MiddlewareRequest['headers'];

interface Answering {
  answerWithMock(): Promise<MiddlewareReply>;
}

/** A route that answers with made-up data. */
export function mockRoute(route: AppRoute, keys: string[], seed: string | number): AnyHandler {
  const origin = new Random(`${seed} ${routeLabel(route)}`);
  const { body: bodySlot } = route as AppRouteMutation;

  const reply = (status: number, key: string, headers: Headers, echoes?: Echoes) =>
    makeReply(route, headers.accept, { status, echoes, random: origin.fork(`${status} ${key}`) });

  async function answer(request: RawRequest, headers: Headers): Promise<MiddlewareReply> {
    const code = preferredCode(headers.prefer);
    const status = code === undefined ? usualStatus(route) : Number(code);
    if (code !== undefined && !(/^[2-5]\d\d$/.test(code) && responseKey(route, status))) {
      const declared = Object.keys(route.responses).join(', ');
      return errorReply(
        route,
        400,
        `Prefer asks for ${code}, but ${routeLabel(route)} declares ${declared}`,
      );
    }
    const echoes = echoesOf(route, status < 300 ? request : { ...request, body: undefined });
    try {
      const made = await reply(status, requestKey(request), headers, echoes);
      if (code !== undefined) made.headers['preference-applied'] = `code=${code}`;
      return made;
    } catch (error) {
      throw error instanceof Unsatisfiable
        ? new MockError(route, keys, status, error.message)
        : error;
    }
  }

  /** A refusal in the form that the contract declares, which is what its clients expect. */
  async function refuse(status: number, why: string, headers: Headers): Promise<MiddlewareReply> {
    const echoes = new Map(['message', 'detail', 'error'].map((name) => [name, why]));
    const made = await reply(status, why, headers, echoes).catch((error: unknown) => {
      if (error instanceof Unsatisfiable) return errorReply(route, status, why);
      throw error;
    });
    made.headers[REFUSAL_HEADER] = why.slice(0, 500).replace(/[^ -~]/g, '?');
    return made;
  }

  const readRequest: Middleware<Answering> = async (request, next) => {
    const { params, query, headers } = request;
    let body: unknown;
    try {
      if (bodySlot) body = await request.body();
    } catch (error) {
      const status = error instanceof Refusal && refusalStatus(route, error.status);
      if (!status) throw error;
      return refuse(status, (error as Refusal).message, headers);
    }
    return next({ answerWithMock: () => answer({ params, query, body }, headers) });
  };

  let builder = implement(route).use(readRequest);
  const invalidStatus = refusalStatus(route, 400);
  if (invalidStatus) {
    builder = builder.onInvalid(({ issues, headers }) => {
      const texts = issues.map((one) => describeIssue({ ...one, path: [one.in, ...one.path] }));
      return refuse(invalidStatus, texts.join('; '), headers);
    });
  }
  return builder.router(
    ({ context }: HandlerExtras<Answering>) => context.answerWithMock() as never,
  );
}
