import type { RequestFailures, RequestIssue, RequestPart } from '@tenon/core';
import { issueMessage, issuePath, type StandardSchemaV1 } from '@tenon/schema';

const PARTS: [keyof RequestFailures, RequestPart][] = [
  ['pathParams', 'path'],
  ['headers', 'header'],
  ['query', 'query'],
  ['body', 'body'],
];

/** The issues of all parts in one list, the same for every validator. */
export const toRequestIssues = (failures: RequestFailures, limit: number): RequestIssue[] =>
  PARTS.flatMap(([key, part]) =>
    Array.from<StandardSchemaV1.Issue>(failures[key]?.issues ?? [])
      .slice(0, limit)
      .map((issue) => ({ in: part, path: issuePath(issue), message: issueMessage(issue) })),
  ).slice(0, limit);
