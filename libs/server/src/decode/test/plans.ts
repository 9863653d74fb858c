import type { AppRoute, ArrayFormat, Limits } from '@tenon/core';
import { resolveLimits } from '../../limits';
import { Refusal } from '../../refusal';
import { planBody } from '../body';
import { planQuery } from '../query';

export interface Settings {
  arrayFormat?: ArrayFormat;
  contentType?: string | string[];
  jsonQuery?: boolean;
  jsonForm?: boolean;
  limits?: Limits;
}

export function queryPlan(query?: unknown, settings: Settings = {}) {
  const limits = resolveLimits(settings.limits);
  const plan = planQuery({ query, ...settings }, { ...settings, limits });
  const coerce = plan.coerce ?? ((value: unknown) => value);
  return { ...plan, read: (search: string) => coerce(plan.parse(search)) };
}

export function bodyPlan(body?: unknown, settings: Settings = {}) {
  const route = { method: 'POST', path: '/', responses: {}, body, ...settings } as AppRoute;
  const plan = planBody(route, { ...settings, limits: resolveLimits(settings.limits) });
  const read = (sent: string | Uint8Array, type: string | undefined): any => {
    const bytes = typeof sent === 'string' ? new TextEncoder().encode(sent) : sent;
    return plan.coerce(plan.decode(bytes, plan.kindOf(type), type), type);
  };
  /** Reads a form as the runtime's own `fetch` would send it. */
  const readForm = async (form: FormData) => {
    const message = new Response(form);
    const type = message.headers.get('content-type')!;
    return read(new Uint8Array(await message.arrayBuffer()), type);
  };
  return { ...plan, read, readForm };
}

/** The status and message of the refusal, if there is one. Any other error is thrown. */
export function refusalOf(run: () => unknown): string | undefined {
  try {
    run();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return `${error.status} ${error.message}`;
    throw error;
  }
}
