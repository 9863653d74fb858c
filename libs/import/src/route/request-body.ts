import { essenceOf, MULTIPART_TYPE } from '@tenon/core';
import type { Shape } from '@tenon/schema';
import { sameJson } from '@tenon/open-api';
import type { Code } from '../code/code';
import { literal } from '../code/literals';
import { carriesBytes, readContent, warnIfUnencoded, type Media } from './content';
import type { RouteContext } from './context';
import type { Operation } from './operations';

export interface RequestBody {
  body: Code;
  contentType: Code | undefined;
}

/** In a multipart body with no `id`, a document would describe such a part as a file. */
const hasUntypedPart = ({ type, shape }: Media): boolean =>
  essenceOf(type) === MULTIPART_TYPE &&
  shape.kind === 'object' &&
  Object.values(shape.properties).some(({ kind }) => kind === 'any');

export function writeRequestBody(
  operation: Operation,
  context: RouteContext,
): RequestBody | undefined {
  const holder = context.follow(operation.node.requestBody);
  const content = readContent(holder, context);
  if (!content.length) return undefined;
  for (const media of content) warnIfUnencoded(media, context);

  const options = content
    .filter(
      ({ node }, index) =>
        content.findIndex((one) => sameJson(one.node.schema, node.schema)) === index,
    )
    .map(({ shape }) => shape);
  if (options.length > 1)
    context.warn('a body with a schema for each media type takes any of them in each');
  const shape: Shape = options.length > 1 ? { kind: 'union', options } : options[0]!;
  const { isOutgoing, method } = operation;
  const types = content.map(({ type }) => type);
  return {
    body: context.write(
      shape,
      // In a PATCH, a default would overwrite what the client meant to leave alone.
      {
        flow: isOutgoing ? 'response' : 'request',
        fillsDefaults: !isOutgoing && method !== 'PATCH',
        carriesBytes: content.some(carriesBytes),
      },
      {
        presence: holder.required === true ? 'required' : 'optional',
        isWhole: true,
        needsId: content.some(hasUntypedPart),
      },
      'Body',
    ),
    contentType:
      types.join() === 'application/json'
        ? undefined
        : literal(types.length > 1 ? types : types[0]),
  };
}
