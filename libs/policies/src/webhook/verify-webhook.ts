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
import { duration } from '../check-option';
import { hashParts } from '../hash';
import { resolveOnceSettings, runOnce, type RecordOptions } from '../idempotency/run-once';
import { headerOf, isPreflight } from '../request';
import { verifierFor } from './signatures';

/** Whose webhooks are accepted. */
export interface VerifyWebhookOptions extends RecordOptions {
  /** A `whsec_…` secret or a `whpk_…` public key, or several while one replaces another. */
  secret: string | readonly string[];
  /** How far a timestamp may be from this machine's clock. Default 5 minutes. */
  toleranceMs?: number;
  /** Whether an id that has been answered with 2xx skips the handler. Default `true`. */
  dropRepeats?: boolean;
}

/** A message whose signature has been checked. */
export interface VerifiedWebhook {
  /** The same on each retry. */
  id: string;
  /** When this attempt was sent. */
  timestamp: Date;
}

type Added = { webhook: VerifiedWebhook };

function refuse({ route }: MiddlewareRequest, header: string, fault: string): Reply {
  const message = `The ${header} header ${fault}`;
  return errorReply(route, 401, message, [{ in: 'header', path: [header], message }]);
}

async function signedContent(request: MiddlewareRequest, prefix: string): Promise<Bytes> {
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
export function verifyWebhook(options: VerifyWebhookOptions): Middleware<Added> {
  const { secret, dropRepeats = true } = options ?? {};
  const verifiers = [secret].flat().map(verifierFor);
  if (!verifiers.length) throw new TypeError('verifyWebhook: secret must not be an empty list');
  const toleranceMs = duration('verifyWebhook: toleranceMs', options.toleranceMs ?? 5 * 60_000);
  // To a sender anything else is a failure, which it will retry.
  const settings = resolveOnceSettings('verifyWebhook', options, ({ status }) => status < 300);

  /** The message, or the reply that refuses it. */
  async function verify(request: MiddlewareRequest): Promise<VerifiedWebhook | Reply> {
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
    for (const isSigned of verifiers) {
      if (await isSigned(content, signatures.split(/,? +/)))
        return { id, timestamp: new Date(sentAt) };
    }
    return refuse(request, 'webhook-signature', 'has no valid signature');
  }

  return async (request, next) => {
    if (isPreflight(request)) return { status: 204 };
    const webhook = await verify(request);
    if ('status' in webhook) return webhook;
    const run = (): Promise<NextReply<Added>> => next({ webhook });
    if (!dropRepeats) return run();
    const key = `webhook:${await hashParts(routeLabel(request.route), request.params, webhook.id)}`;
    const outcome = await runOnce(settings, { key, fingerprint: '' }, request, run);
    return typeof outcome === 'string' ? { status: 204 } : outcome;
  };
}
