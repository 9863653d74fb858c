import { essenceOf } from '@tenon/core';
import { isOn, nodeOf, PLACEHOLDER, type JsonType, type Node } from '@tenon/loader';
import { both } from '../schema/intersect';
import { JSON_TYPES, plainVariant, Schema } from '../schema/schema';
import type { SchemaReader } from '../schema/schema-reader';
import type { Parameter } from './operation';

const notEmpty = (type: JsonType): Schema =>
  new Schema(() => ({
    variants: JSON_TYPES.map((each) =>
      each === type ? { ...plainVariant(type), lower: { value: 1 } } : plainVariant(each),
    ),
    traits: {},
  }));

// An empty path segment, or an empty list of repeated keys, cannot be sent.
const SEGMENT = notEmpty('string');
export const REPEATED = notEmpty('array');

const TEXT = { type: 'string' };

/** A style in words. For a single value, most styles are the same. */
export function styleOf(node: Node, usual: string, schema: Schema): string {
  const style = String(node.style ?? usual);
  const types = new Set(schema.variants.map(({ type }) => type));
  if (!types.has('array') && !types.has('object'))
    return /^(label|matrix)$/.test(style) ? style : usual;
  const explodes = node.explode ?? style === 'form';
  const isMoot = style === 'deepObject' || (style === 'simple' && !types.has('object'));
  return isMoot ? style : `${style}${explodes ? ', exploded' : ''}`;
}

export function readParameter(node: Node, { schemaOf }: SchemaReader): Parameter {
  const place = String(node.in);
  const [mediaType, media] = Object.entries(nodeOf(node.content))[0] ?? [];
  let schema = schemaOf(mediaType ? nodeOf(media).schema : (node.schema ?? TEXT));
  const style = mediaType
    ? essenceOf(mediaType)
    : styleOf(node, /^(query|cookie)$/.test(place) ? 'form' : 'simple', schema);
  if (place === 'path') schema = both(schema, SEGMENT);
  return {
    in: place,
    name: String(node.name),
    required: place === 'path' || isOn(node.required),
    deprecated: isOn(node.deprecated),
    allowsEmpty: isOn(node.allowEmptyValue),
    schema,
    style,
  };
}

/** An exploded object's own name never reaches the URL: its properties are the parameters. */
function spread(parameter: Parameter): Parameter[] {
  const [object, ...others] = parameter.schema.variants;
  if (parameter.style !== 'form, exploded' || object?.type !== 'object' || others.length)
    return [parameter];
  const members = [...object.properties].map(([name, schema]) => {
    const style = styleOf({}, 'form', schema);
    const required = parameter.required && object.required.has(name);
    return {
      ...parameter,
      name,
      required,
      style,
      schema,
    };
  });
  return members.length ? members : [{ ...parameter, name: '*' }];
}

/** Later nodes replace earlier ones, as an operation's parameters replace its path's. */
export function readParameters(
  path: string,
  nodes: unknown[],
  reader: SchemaReader,
): Map<string, Parameter> {
  const names = (path.match(PLACEHOLDER) ?? []).map((placeholder) => placeholder.slice(1, -1));
  const parameters = new Map<string, Parameter>();
  for (const node of [...names.map((name) => ({ in: 'path', name })), ...nodes]) {
    for (const parameter of spread(readParameter(reader.document.follow(node), reader))) {
      const { in: place, name } = parameter;
      const id =
        place === 'path' ? names.indexOf(name) : place === 'header' ? name.toLowerCase() : name;
      if (id !== -1) parameters.set(`${place} ${id}`, parameter);
    }
  }
  return parameters;
}
