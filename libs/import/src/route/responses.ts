import { carriesNoBody, essenceOf, EVENT_STREAM_TYPE } from '@tenon/core';
import { entriesOf, nodeOf, type Node } from '@tenon/loader';
import type { Shape } from '@tenon/schema';
import { call, list, type Code } from '../code/code';
import { comment, object, quote, type Member } from '../code/literals';
import { textOf } from '../schema/annotations';
import type { Use } from '../schema/plan';
import { targetShape } from '../schema/shapes';
import { carriesBytes, readContent, warnIfUnencoded, type Media } from './content';
import type { RouteContext } from './context';
import type { Operation } from './operations';
import { parameterShape } from './parameters';

// Filling in a default would promise a property that the API may leave out.
const RESPONSE: Use = { flow: 'response', fillsDefaults: false, carriesBytes: false };

/** A contract has ranges only for errors, so another range is declared by its usual status. */
const USUAL_STATUS = new Map([
  ['2XX', '200'],
  ['3XX', '302'],
]);

/** The data of each event, whether the schema describes one event's or lists the events. */
function eventData(shape: Shape): Shape | undefined {
  const target = targetShape(shape);
  if (target.kind !== 'array')
    return /^(object|union|intersection)$/.test(target.kind) ? shape : undefined;
  const event = targetShape(target.items);
  return (event.kind === 'object' && event.properties.data) || target.items;
}

function writeBody(media: Media, noun: string, context: RouteContext): Code {
  const { type, shape } = media;
  const event = essenceOf(type) === EVENT_STREAM_TYPE && eventData(shape);
  if (event)
    return call(context.imported('eventStream'), context.write(event, RESPONSE, {}, 'Event'));
  warnIfUnencoded(media, context);
  const body = context.write(
    shape,
    { ...RESPONSE, carriesBytes: carriesBytes(media) },
    { isWhole: true },
    noun,
  );
  if (type === 'application/json') return body;
  return call(
    'c.otherResponse',
    object([
      ['contentType', quote(type)],
      ['body', body],
    ]),
  );
}

function writeHeaders(response: Node, context: RouteContext): Member[] {
  const headers = new Map(
    Object.entries(nodeOf(response.headers)).map(([name, value]) => [name.toLowerCase(), value]),
  );
  // OpenAPI says to ignore this one.
  headers.delete('content-type');
  return [...headers].map(([name, value]) => {
    const header = context.follow(value);
    const presence = header.required === true ? 'required' : 'optional';
    return [
      name,
      context.write(parameterShape({ ...header, name }, context), RESPONSE, { presence }),
    ];
  });
}

function writeResponse(
  status: string,
  response: Node,
  method: string,
  context: RouteContext,
): Member {
  if (Object.keys(nodeOf(response.links)).length) context.warn("a response's links are left out");
  const content = carriesNoBody(method, Number(status)) ? [] : readContent(response, context);
  const noun = status.startsWith('2') ? 'Response' : `${status} Response`;
  const bodies = content.map((media) => writeBody(media, noun, context));
  const body = bodies.length > 1 ? list(bodies) : (bodies[0] ?? 'c.noBody()');
  const headers = writeHeaders(response, context);
  const remark = bodies.length ? undefined : textOf(response.description);
  return [
    status,
    headers.length ? call(context.imported('withHeaders'), body, object(headers)) : body,
    remark && comment(remark),
  ];
}

export function writeResponses({ node, method }: Operation, context: RouteContext): Member[] {
  const declared = new Map(
    entriesOf(node.responses).map(([key, value]) => [key.replace(/xx$/, 'XX'), value]),
  );
  return [...declared].flatMap(([key, value]) => {
    const status = USUAL_STATUS.get(key) ?? key;
    if (!/^([1-5]\d\d|[45]XX|default)$/.test(status) || (status !== key && declared.has(status))) {
      context.warn('a response whose status a contract cannot declare is left out', key);
      return [];
    }
    if (status !== key) context.warn(`the range ${key} is declared as ${status}`);
    return [writeResponse(status, context.follow(value), method, context)];
  });
}
