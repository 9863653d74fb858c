import {
  carriesNoBody,
  describeResponse,
  essenceOf,
  findResponse,
  isRefusalStatus,
  PROBLEM_MEDIA_TYPE,
  responseKey,
  withHeaders,
  type AppRoute,
} from '@tenon/core';
import type { ContractAnyType } from '@tenon/schema';
import { messageOf } from '@tenon/toolkit';
import { checkBody } from './check-body';
import type { Probe } from './plan';
import type { ReplyRecorder } from './report';

/** Whether a status says that an invalid request is at fault. Many routers say so of a path with 404. */
export const isRefusal = ({ fault }: Probe, status: number): boolean =>
  !!fault &&
  (isRefusalStatus(status) || status === 422 || (status === 404 && fault.startsWith('path.')));

async function checkHeaders(
  declared: Record<string, unknown>,
  headers: Headers,
  recorder: ReplyRecorder,
): Promise<void> {
  for (const [name, slot] of Object.entries(declared)) {
    const { readHeaders } = describeResponse(
      withHeaders(null, { [name]: slot as ContractAnyType }),
    );
    await readHeaders!(headers, true).catch((error: { issues?: { message: string }[] }) =>
      headers.has(name)
        ? recorder.find('invalid-reply', `the header ${name} breaks its schema`, [
            messageOf(error.issues?.[0] ?? error),
          ])
        : recorder.find('invalid-reply', `the header ${name} is missing`),
    );
  }
}

/** Holds a reply's status, headers and body to the contract. */
export async function checkReply(
  route: AppRoute,
  probe: Probe,
  response: Response,
  timeoutMs: number,
  recorder: ReplyRecorder,
): Promise<void> {
  const { status, headers } = response;
  const isProblem = essenceOf(headers.get('content-type')) === PROBLEM_MEDIA_TYPE;
  // `errors: 'problem'` declares these, beside whatever else the status has.
  if (route.errors === 'problem' && isProblem && isRefusalStatus(status)) return;
  if (responseKey(route, status) === undefined) {
    // Any server must refuse an invalid request somehow, and few contracts spell that out.
    if (isRefusal(probe, status)) return;
    const declared = Object.keys(route.responses).join(', ') || 'none';
    return recorder.find('undeclared-status', `the status is not declared (declared: ${declared})`);
  }
  const expected = findResponse(route, status);
  await checkHeaders(expected.headers ?? {}, headers, recorder);
  if (!carriesNoBody(route.method, status))
    await checkBody(expected, response, timeoutMs, recorder);
}
