import { parsePath, routeLabel, type AppRoute } from '@tenon/core';
import { usualStatus } from '@tenon/testing';
import { reasonOf, redactor } from '@tenon/toolkit';
import { checkReply, isRefusal } from './check-reply';
import { curlLine } from './curl';
import type { Plan, Probe } from './plan';
import type { Finding, ReplyRecorder } from './report';
import { withIdempotencyKey, type RequestSender } from './request-sender';
import type { RequestSettings } from './settings';

const MAX_DETAILS = 5;
const MAX_DETAIL_LENGTH = 300;

export interface RouteResult {
  findings: Finding[];
  skipped: string[];
}

interface Answered {
  probe: Probe;
  status: number;
}

const isSuccess = (status: number): boolean => status >= 200 && status < 300;

const statusesOf = (replies: Answered[]): string =>
  [...new Set(replies.map(({ status }) => status))].sort().join(', ');

function hintFor(statuses: string, { path }: AppRoute): string {
  if (/40[13]/.test(statuses)) return '; pass credentials with --header';
  const hasParams = parsePath(path).length > 1;
  return hasParams && statuses.includes('404') ? '; name something that exists with --param' : '';
}

/** Sends one route's requests in turn, and gathers what they show. */
export class RouteRun {
  readonly #findings = new Map<string, Finding>();
  readonly #skipped: Set<string>;
  readonly #replies: Answered[] = [];
  readonly #redact: (text: string) => string;

  constructor(
    private readonly plan: Plan,
    private readonly settings: RequestSettings,
  ) {
    this.#redact = redactor(settings.headers);
    this.#skipped = new Set(plan.skipped.map(this.#redact));
  }

  async run(sender: RequestSender, onSend: () => void): Promise<RouteResult> {
    const { route, probes } = this.plan;
    // After a valid DELETE, the rest would only find nothing there.
    for (const planned of route.method === 'DELETE' ? [...probes].reverse() : probes) {
      const needsKey = route.idempotencyKey && !this.settings.headers['idempotency-key'];
      const probe = needsKey
        ? { ...planned, request: withIdempotencyKey(planned.request) }
        : planned;
      if (!sender.unreachable) onSend();
      if (sender.unreachable || !(await this.#send(probe, sender))) {
        this.#skipped.add('the remaining requests, since one got no reply');
        break;
      }
    }
    this.#weighStatuses();
    return { findings: [...this.#findings.values()], skipped: [...this.#skipped] };
  }

  /** Whether a reply came. */
  async #send(probe: Probe, sender: RequestSender): Promise<boolean> {
    let status: number | undefined;
    try {
      await sender.call(probe.request, (response) => {
        ({ status } = response);
        this.#replies.push({ probe, status });
        return checkReply(
          this.plan.route,
          probe,
          response,
          this.settings.timeoutMs,
          this.#recorder(probe, status),
        );
      });
    } catch (error) {
      const message = status ? 'the reply broke off' : 'no reply came';
      if (!sender.unreachable)
        this.#recorder(probe, status).find('no-reply', message, [reasonOf(error)]);
    }
    return status !== undefined;
  }

  #weighStatuses(): void {
    const valid = this.#replies.filter(({ probe }) => !probe.fault);
    const usual = usualStatus(this.plan.route);
    if (valid.length && !valid.some(({ status }) => isSuccess(status) || status === usual)) {
      const got = statusesOf(valid);
      const hint = hintFor(got, this.plan.route);
      this.#skipped.add(`the success response, since valid requests got ${got}${hint}`);
    }
    const unclear: Answered[] = [];
    for (const reply of this.#replies.filter(({ probe }) => probe.fault)) {
      const { probe, status } = reply;
      const recorder = this.#recorder(probe, status);
      if (isSuccess(status)) recorder.find('accepted-invalid', 'it should have been refused');
      else if (status >= 500 && valid.some((one) => one.status < 500))
        recorder.find('server-error', 'it should have been refused with a 4xx');
      // A status that valid requests get too shows nothing.
      else if (!isRefusal(probe, status) || valid.every((one) => one.status === status))
        unclear.push(reply);
    }
    if (unclear.length) {
      this.#skipped.add(
        `validation, since invalid requests got ${statusesOf(unclear)}, which shows neither acceptance nor refusal`,
      );
    }
  }

  #recorder({ request, fault }: Probe, status: number | undefined): ReplyRecorder {
    return {
      skip: (reason) => void this.#skipped.add(reason),
      find: (code, message, all = []) => {
        // One fault of a reply shows in every request; each request that is not refused is its own.
        const key = `${code} ${status} ${/accepted|server/.test(code) ? fault : message}`;
        if (this.#findings.has(key)) return;
        const details = all
          .slice(0, MAX_DETAILS)
          .map((text) => this.#redact(text).slice(0, MAX_DETAIL_LENGTH));
        if (all.length > MAX_DETAILS) details.push(`and ${all.length - MAX_DETAILS} more`);
        const curl = curlLine(request, Object.keys(this.settings.headers));
        const route = routeLabel(this.plan.route);
        this.#findings.set(key, {
          code,
          route,
          request: fault ?? 'valid',
          status,
          message,
          details,
          curl,
        });
      },
    };
  }
}
