import {
  carriesNoBody,
  pathVariants,
  PROBLEM_MEDIA_TYPE,
  REFUSAL_STATUSES,
  responseKey,
  type RefusalStatus,
  type RequestPart,
} from '@tenon/core';
import { ContractNoBody, isSchema } from '@tenon/schema';
import type { HeaderObject, ResponseObject } from 'openapi3-ts';
import { toJson, type JsonSchema } from '../json';
import type { Components } from '../schema/components';
import type { ReadSlot } from './read-slot';
import { response } from './responses';
import type { RouteSlots } from './slots';

const PROBLEM_DETAILS = {
  type: 'object',
  description: 'Why the request was refused (RFC 9457).',
  properties: {
    type: { type: 'string', format: 'uri-reference' },
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    errors: {
      type: 'array',
      items: {
        type: 'object',
        properties: {
          in: { type: 'string', enum: ['path', 'query', 'header', 'body'] satisfies RequestPart[] },
          path: { type: 'array', items: { oneOf: [{ type: 'string' }, { type: 'integer' }] } },
          message: { type: 'string' },
        },
        required: ['in', 'path', 'message'],
      },
    },
  },
  required: ['type', 'title', 'status', 'detail', 'errors'],
};

const DESCRIPTIONS: Record<RefusalStatus, string> = {
  400: 'The request is invalid',
  413: 'The body is too large',
  415: "The body's media type is not accepted",
};

const referToProblem = (components: Components): JsonSchema =>
  components.refer(
    {
      name: 'ProblemDetails',
      anonymous: PROBLEM_DETAILS,
      direction: 'output',
      source: PROBLEM_DETAILS,
      write: () => toJson(PROBLEM_DETAILS),
    },
    { nullable: false, keywords: {} },
  )!;

function refusalsOf({ route, path, query, headers, body }: RouteSlots): readonly RefusalStatus[] {
  if (body.schema != null && body.schema !== ContractNoBody) return REFUSAL_STATUSES;
  const hasPathInput = isSchema(path.schema) || pathVariants(route.path)[0]!.names.length > 0;
  return hasPathInput || query || headers.length > 0 ? [400] : [];
}

/** The responses with which Tenon refuses a request, each beside what the route declares for it. */
export function problemResponses(
  slots: RouteSlots,
  read: ReadSlot,
  components: Components,
): Record<string, ResponseObject> {
  const { route } = slots;
  if (route.errors !== 'problem') return {};
  const describe = (status: RefusalStatus): ResponseObject => {
    // An exact status hides its range and `default`, so it has to repeat what they allow.
    const key = String(responseKey(route, status));
    const declared = slots.responses.find((candidate) => candidate.status === key);
    const result = declared ? response(declared, route.method, read) : { description: key };
    if (key !== String(status) || result.description === key)
      result.description = DESCRIPTIONS[status];
    for (const header of Object.values(result.headers ?? {}))
      delete (header as HeaderObject).required;
    if (carriesNoBody(route.method, status)) return result;
    const problem = referToProblem(components);
    const own = result.content?.[PROBLEM_MEDIA_TYPE];
    const schema = own?.schema ? { anyOf: [own.schema, problem] } : problem;
    return { ...result, content: { ...result.content, [PROBLEM_MEDIA_TYPE]: { ...own, schema } } };
  };
  return Object.fromEntries(refusalsOf(slots).map((status) => [status, describe(status)]));
}
