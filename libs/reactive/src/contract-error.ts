import { brand } from '@tenon/schema';

type Issue = { path?: unknown; message?: unknown };

const failedWith = (status: number): string => `The request failed with status ${status}`;

/** A 400 lists issues as a problem document's `errors`, in its body, or under the part at fault. */
function firstIssueIn(body: Record<string, unknown>): Issue {
  const lists = [body.errors, ...[body, ...Object.values(body)].map((part) => Object(part).issues)];
  return Object(lists.find(Array.isArray)?.[0]);
}

function messageOf(status: number, body: unknown): string {
  if (typeof body === 'string') return body || failedWith(status);
  const { message, detail } = Object(body);
  const summary = [message, detail].find((text) => typeof text === 'string') ?? failedWith(status);
  const issue = firstIssueIn(Object(body));
  if (typeof issue.message !== 'string' || issue.message === summary) return summary;
  const place = [issue.path ?? []].flat().join('.');
  return `${summary} (${place && `${place}: `}${issue.message})`;
}

/** A reply that is not data. A resolver throws it to refuse, and the hooks give it as `error`. */
export class ContractError extends Error {
  override name = 'ContractError';

  constructor(
    readonly status: number,
    readonly body: unknown = { message: failedWith(status) },
  ) {
    super(messageOf(status, body));
  }
}
brand(ContractError, 'ContractError');

/** Whether a status is the server's answer, which asking again would not change. */
export const isRefusal = (status: number): boolean =>
  status >= 400 && status < 500 && status !== 408 && status !== 429;

/** Whether an error is such an answer. */
export const isRefused = (error: unknown): boolean =>
  error instanceof ContractError && isRefusal(error.status);
