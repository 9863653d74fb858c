import { errorReply, type Middleware, type MiddlewareRequest, type Reply } from '@tenon/server';
import { checkFunctions } from '../check-option';
import { headerOf, isPreflight } from '../request';
import type { Scope } from '../caller/scope';
import { identifyRequest } from './request-identity';
import { resolveOnceSettings, runOnce, type RecordOptions } from './run-once';

/** Whose keys are whose, and what is remembered of them. */
export interface IdempotencyOptions<TContext = {}> extends RecordOptions {
  /** Names the caller. Default: callers are told apart by their headers and their context. */
  scope?: Scope<TContext>;
  /** Answers 400 to a request with no key. Default `false`: it just runs. */
  required?: boolean;
  /** Return `false` to free the key rather than store the handler's reply. Default: store all. */
  shouldStore?: (reply: Reply) => boolean;
}

const HEADER = 'idempotency-key';

const CALLER_IN_DOUBT =
  'This Idempotency-Key has been used, and the server cannot tell from the headers and the context whether by the same caller. Repeat the first request exactly, or give idempotency() a scope that names the caller.';

/** A structured-field string, whose parameters mean nothing here. */
const QUOTED_KEY = /^"((?:[\x20\x21\x23-\x5b\x5d-\x7e]|\\["\\])+)"(?:;[^,]*)?$/;

/** Many clients send the key bare. It is then the same key. */
const readKey = (value: string): string | undefined =>
  value.startsWith('"') ? QUOTED_KEY.exec(value)?.[1]!.replace(/\\(.)/g, '$1') : value;

const refuseKey = ({ route }: MiddlewareRequest<unknown>, status: number, message: string): Reply =>
  errorReply(route, status, message, [{ in: 'header', path: [HEADER], message }]);

/** On routes with `idempotencyKey: true`, runs the handler once per key and replays its reply. */
export function idempotency<TContext = {}>(
  options: IdempotencyOptions<TContext> = {},
): Middleware<{}, TContext> {
  const { scope, required, shouldStore = () => true } = options;
  checkFunctions('idempotency', { scope, shouldStore });
  const settings = resolveOnceSettings('idempotency', options, shouldStore);

  return async (request, next) => {
    if (!request.route.idempotencyKey || isPreflight(request)) return next();
    const header = headerOf(request, HEADER);
    if (header === undefined) {
      return required ? refuseKey(request, 400, 'The Idempotency-Key header is required') : next();
    }
    const key = readKey(header);
    if (!key)
      return refuseKey(request, 400, 'Idempotency-Key must be one string that is not empty');

    const identity = await identifyRequest(request, key, scope, settings.registry);
    const outcome = await runOnce(settings, identity, request, next);
    if (outcome === 'in doubt') return refuseKey(request, 422, CALLER_IN_DOUBT);
    if (outcome === 'mismatch') {
      return refuseKey(request, 422, 'This Idempotency-Key has been used for a different request');
    }
    return outcome === 'not kept'
      ? errorReply(request.route, 410, 'This request has already run, and its reply was not kept')
      : outcome;
  };
}
