import type { ArrayFormat } from '@tenon/core';
import { nodeOf, type Node } from '@tenon/loader';
import { alternativesOf, type Shape } from '@tenon/schema';
import { call, type Code } from '../code/code';
import { object, type Member } from '../code/literals';
import type { Use } from '../schema/plan';
import { targetShape } from '../schema/shapes';
import { describedBy, type RouteContext } from './context';
import type { RoutePath } from './path';

const REQUEST: Use = { flow: 'request', fillsDefaults: true, carriesBytes: false };

const holds = (shape: Shape, ...kinds: Shape['kind'][]): boolean =>
  alternativesOf(shape).some(({ kind }) => kinds.includes(kind));

const styleOf = ({ style = 'form', explode = style === 'form' }: Node): string =>
  style === 'form' && !explode ? 'comma' : String(style);

/** The shape of a parameter or of a response's header. */
export function parameterShape(parameter: Node, context: RouteContext): Shape {
  const [mediaType] = Object.keys(nodeOf(parameter.content));
  if (mediaType)
    context.warn('a parameter in a media type of its own is left as text', String(parameter.name));
  const shape: Shape =
    mediaType || parameter.schema === undefined
      ? { kind: 'string', meta: { contentMediaType: mediaType } }
      : context.read(parameter.schema);
  return describedBy(shape, parameter, context);
}

function writeField(shape: Shape, isRequired: boolean, context: RouteContext): Code {
  const target = targetShape(shape);
  // Tenon takes an absent array for an empty one, so one that must be sent needs an item.
  const needsItem = isRequired && target.kind === 'array' && !target.minItems;
  const field = needsItem ? { ...target, description: shape.description, minItems: 1 } : shape;
  return context.write(field, REQUEST, { presence: isRequired ? 'required' : 'optional' });
}

const fields = (members: Member[]): Code => object(members, { tall: members.length > 1 });

/** The parameters of a place that has no styles to speak of. */
function plainMembers(parameters: Node[], place: string, context: RouteContext): Member[] {
  return parameters
    .filter((parameter) => parameter.in === place)
    .map((parameter) => {
      const shape = parameterShape(parameter, context);
      const name = String(parameter.name);
      if (holds(shape, 'object') || (place === 'path' && holds(shape, 'array')))
        context.warn("Tenon does not write or read a parameter's style", name);
      return [name, writeField(shape, place === 'path' || parameter.required === true, context)];
    });
}

export function writePathParams(
  parameters: Node[],
  { names }: RoutePath,
  context: RouteContext,
): Code | undefined {
  const declared = new Map(
    plainMembers(parameters, 'path', context).map(([name, code]) => [name, code]),
  );
  for (const name of declared.keys()) {
    if (!names.some(([, original]) => original === name))
      context.warn('a path parameter that is not in its path is left out', name);
  }
  if (!names.some(([, original]) => declared.has(original))) return undefined;
  return call(
    'z.object',
    fields(names.map(([own, original]) => [own, declared.get(original) ?? 'z.string()'])),
  );
}

export function writeHeaders(parameters: Node[], context: RouteContext): Code | undefined {
  const members = plainMembers(parameters, 'header', context);
  return members.length ? fields(members) : undefined;
}

export function writeCookies(parameters: Node[], context: RouteContext): Code | undefined {
  const members = plainMembers(parameters, 'cookie', context);
  if (!members.length) return undefined;
  context.warn('cookie parameters are kept in metadata.cookies, and are not checked');
  return call('z.object', fields(members));
}

export interface Query {
  code: Code | undefined;
  /** Set where it is not the contract's `'repeat'`. */
  arrayFormat: ArrayFormat | undefined;
}

export function writeQuery(parameters: Node[], context: RouteContext): Query {
  const members = new Map<string, Code>();
  const listStyles = new Map<string, string>();
  let others: Code | undefined;
  for (const parameter of parameters.filter((one) => one.in === 'query')) {
    const name = String(parameter.name);
    const shape = parameterShape(parameter, context);
    const target = targetShape(shape);
    const style = styleOf(parameter);
    const isRequired = parameter.required === true;
    if (target.kind === 'object' && style === 'form') {
      // An exploded object's own name never reaches the URL.
      const properties = Object.entries(target.properties);
      for (const [key, property] of properties)
        members.set(key, writeField(property, isRequired && !property.optional, context));
      if (target.additional || !properties.length)
        others = context.write(target.additional || { kind: 'any' }, REQUEST, {});
      continue;
    }
    if (holds(shape, 'array', 'tuple')) listStyles.set(name, style);
    if (holds(shape, 'object') && style !== 'deepObject')
      context.warn("Tenon does not write or read a parameter's style", name);
    members.set(name, writeField(shape, isRequired, context));
  }

  const usesCommas = [...listStyles.values()].includes('comma');
  for (const [name, style] of listStyles) {
    if (style !== (usesCommas ? 'comma' : 'form') && style !== 'deepObject')
      context.warn("Tenon does not write or read a parameter's style", name);
  }
  const listed = members.size ? call('z.object', fields([...members])) : undefined;
  return {
    code: others
      ? listed
        ? [listed, call('.catchall', others)]
        : call('z.record', 'z.string()', others)
      : listed,
    arrayFormat: usesCommas ? 'comma' : undefined,
  };
}
