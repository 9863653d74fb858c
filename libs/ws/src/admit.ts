import { STATUS_CODES, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import {
  describedFailureBody,
  INVALID_REQUEST_MESSAGE,
  searchOf,
  toWireFailures,
} from '@tenon/core';
import { decodeParams, Refusal, toRequestIssues, type TreeMatch } from '@tenon/server';
import type { SocketEndpoint } from './socket-endpoint';
import type { Denial } from './refuse';
import type { SocketOptions, UpgradeRequest, UpgradeVerdict } from './types';

/** A request that may connect, as its handler gets it. */
export type Admission = Omit<UpgradeRequest, 'route'> & { context: unknown };

export interface AdmissionRules {
  allowsOrigin(headers: IncomingHttpHeaders): boolean;
  authorize: SocketOptions['authorize'];
}

/** Anything but a plain yes or no is a bug, which must not let the caller in. */
function readVerdict(verdict: UpgradeVerdict): Denial | { context: unknown } {
  if (verdict === true) return { context: undefined };
  if (verdict === false) return { status: 403, message: 'Forbidden' };
  const { status, message } = Object(verdict) as Partial<Denial>;
  if (status === undefined && 'context' in Object(verdict)) {
    return { context: (verdict as Admission).context };
  }
  if (status && Number.isInteger(status) && status >= 400 && status < 600) {
    return { status, message: String(message ?? STATUS_CODES[status] ?? 'Refused') };
  }
  throw new TypeError('authorize must return true, false, { context } or { status: 400 to 599 }');
}

/** Decides on a request: origin → decode → validate → authorize. Throws what the application does. */
export async function admit(
  req: IncomingMessage,
  match: TreeMatch<SocketEndpoint>,
  { allowsOrigin, authorize }: AdmissionRules,
): Promise<Admission | Denial> {
  if (!allowsOrigin(req.headers)) return { status: 403, message: 'This origin may not connect' };
  const { route, query, validate, limits } = match.value;
  let parts;
  try {
    const params = decodeParams(match);
    parts = {
      params,
      query: query.parse(searchOf(req.url!)),
      headers: req.headers,
      body: undefined,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { status, message, part } = error;
    return { status, message, issues: [{ in: part, path: [], message }] };
  }
  const failures = await validate(parts);
  if (failures) {
    return {
      status: 400,
      message: INVALID_REQUEST_MESSAGE,
      issues: toRequestIssues(failures, limits.issues),
      body: describedFailureBody(toWireFailures(failures, limits.issues)),
    };
  }
  const request = { params: parts.params, query: parts.query, headers: parts.headers, req };
  const verdict = readVerdict(authorize ? await authorize({ ...request, route }) : true);
  return 'status' in verdict ? verdict : { ...request, ...verdict };
}
