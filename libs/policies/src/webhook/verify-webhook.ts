import { routeLabel } from '@tenon/core';
import {
  concatBytes,
  errorReply,
  Refusal,
  type Middleware,
  type MiddlewareRequest,
  type NextReply,
  type Reply,
} from '@tenon/server';
import { utf8, type Bytes } from '../bytes';
import type { Scope } from '../caller/scope';
import { checkFunctions, duration } from '../check-option';
import { resolveOnceSettings, runOnce, type RecordOptions } from '../idempotency/run-once';
import { headerOf, isPreflight } from '../request';
import { identifyMessage } from './message-identity';
import { readSecret, type Secret } from './signatures';

/** Whose webhooks are accepted. */
export interface VerifyWebhookOptions<TContext = {}> extends RecordOptions {
  /** A `whsec_…` secret or a `whpk_…` public key, or several while one replaces another. */
  secret: string | readonly string[];
  /** How far a timestamp may be from this machine's clock. Default 5 minutes. */
  toleranceMs?: number;
  /** Whether an id that has been answered with 2xx skips the handler. Default `true`. */
  dropRepeats?: boolean;
  /**
   * Names the sender or tenant whose message ids these are. Default: deliveries are told apart by
   * their secret, their path, their headers and their context.
   */
  scope?: Scope<TContext>;
}

/** A message whose signature has been checked. */
export interface VerifiedWebhook {
  /** The same on each retry. */
  id: string;
  /** When this attempt was sent. */
  timestamp: Date;
}

type Added = { webhook: VerifiedWebhook };

const SENDER_IN_DOUBT =
  'A message with this webhook-id has been received, and the server cannot tell from the headers and the context whether from the same sender. Give verifyWebhook() a scope that names the sender.';

function refuse({ route }: MiddlewareRequest<unknown>, header: string, fault: string): Reply {
  const message = `The ${header} header ${fault}`;
  return errorReply(route, 401, message, [{ in: 'header', path: [header], message }]);
}

async function signedContent(request: MiddlewareRequest<unknown>, prefix: string): Promise<Bytes> {
  const body = await request.rawBody().catch((cause: unknown) => {
    if (cause instanceof Refusal || !(cause instanceof Error)) throw cause;
    throw new Error(
      `verifyWebhook needs the bytes of ${routeLabel(request.route)} as they were sent. ${cause.message}`,
      { cause },
    );
  });
  const start = utf8(prefix);
  return concatBytes([start, body], start.length + body.length) as Bytes;
}

/** Admits only requests that are signed as Standard Webhooks, and each message once. */
export function verifyWebhook<TContext = {}>(
  options: VerifyWebhookOptions<TContext>,
): Middleware<Added, TContext> {
  const { secret, scope, dropRepeats = true } = options ?? {};
  const secrets = [secret].flat().map(readSecret);
  if (!secrets.length) throw new TypeError('verifyWebhook: secret must not be an empty list');
  checkFunctions('verifyWebhook', { scope });
  if (scope && !dropRepeats) throw new TypeError('verifyWebhook: scope needs dropRepeats');
  const toleranceMs = duration('verifyWebhook: toleranceMs', options.toleranceMs ?? 5 * 60_000);
  // To a sender anything else is a failure, which it will retry.
  const settings = resolveOnceSettings('verifyWebhook', options, ({ status }) => status < 300);

  /** The message and the secret that signed it, or the reply that refuses it. */
  async function verify(
    request: MiddlewareRequest<unknown>,
  ): Promise<{ webhook: VerifiedWebhook; signer: Secret } | Reply> {
    const names = ['webhook-id', 'webhook-timestamp', 'webhook-signature'];
    const missing = names.find((name) => !headerOf(request, name));
    if (missing) return refuse(request, missing, 'is missing');
    const [id = '', seconds = '', signatures = ''] = names.map((name) => headerOf(request, name));
    // With a dot, the start of a signed body could be moved into the headers.
    if (id.includes('.')) return refuse(request, 'webhook-id', 'must not contain a dot');
    if (!/^\d+$/.test(seconds))
      return refuse(request, 'webhook-timestamp', 'must be in whole seconds');
    const sentAt = Number(seconds) * 1000;
    if (Math.abs(Date.now() - sentAt) > toleranceMs) {
      return refuse(
        request,
        'webhook-timestamp',
        sentAt < Date.now() ? 'is too old' : 'is in the future',
      );
    }
    const content = await signedContent(request, `${id}.${seconds}.`);
    for (const signer of secrets) {
      if (await signer.hasSigned(content, signatures.split(/,? +/)))
        return { webhook: { id, timestamp: new Date(sentAt) }, signer };
    }
    return refuse(request, 'webhook-signature', 'has no valid signature');
  }

  return async (request, next) => {
    if (isPreflight(request)) return { status: 204 };
    const verified = await verify(request);
    if ('status' in verified) return verified;
    const { webhook, signer } = verified;
    const run = (): Promise<NextReply<Added>> => next({ webhook });
    if (!dropRepeats) return run();
    const hashes = [...new Set([signer, ...secrets])].map(({ hash }) => hash());
    const message = { id: webhook.id, secrets: await Promise.all(hashes) };
    const identity = await identifyMessage(request, message, scope, settings.registry);
    const outcome = await runOnce(settings, identity, request, run);
    if (outcome === 'in doubt') return errorReply(request.route, 422, SENDER_IN_DOUBT);
    return typeof outcome === 'string' ? { status: 204 } : outcome;
  };
}
