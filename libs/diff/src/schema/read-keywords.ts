import {
  isOn,
  listOf,
  nodeOf,
  numberIn,
  rangeOfFormat,
  typeOf,
  type ApiDocument,
  type JsonType,
  type Node,
} from '@tenon/loader';
import { fingerprint } from './fingerprint';
import { both, normalizeBounds } from './intersect';
import { ANY, JSON_TYPES, plainVariant, type Bound, type Schema, type Variant } from './schema';
import { canonical, isTighter, matches, withinLimits } from './values';

export interface KeywordSource {
  document: ApiDocument;
  schemaOf(node: unknown): Schema;
}

/** The keywords that constrain each type, and so imply it where `type` is left out. */
const KEYWORDS: Partial<Record<JsonType, RegExp>> = {
  string: /^((min|max)Length|pattern|contentEncoding)$/,
  number: /^((min|max)imum|exclusiveM(in|ax)imum|multipleOf)$/,
  array: /^(items|(prefix|min|max|unique)Items|contains)$/,
  object:
    /^(properties|required|(additional|pattern|min|max)Properties|propertyNames|dependen\w+)$/,
};

/** Keywords that are only checked for change, in the groups in which they work. */
const CHECKS: [keywords: string[], type?: JsonType][] = [
  [['not']],
  [['if', 'then', 'else']],
  [['$dynamicRef']],
  [['contains', 'minContains', 'maxContains'], 'array'],
  [['unevaluatedItems'], 'array'],
  [['dependentRequired'], 'object'],
  [['dependentSchemas'], 'object'],
  [['dependencies'], 'object'],
];

const textsIn = (value: unknown): string[] => (typeof value === 'string' ? [value] : []);

const sizes = (node: Node, unit: string): Pick<Variant, 'lower' | 'upper'> => ({
  lower: { value: numberIn(node[`min${unit}`]) ?? 0 },
  upper: { value: numberIn(node[`max${unit}`]) ?? Infinity },
});

function numericBound(node: Node, side: 'lower' | 'upper'): Bound {
  const isLower = side === 'lower';
  const inclusive = isLower ? node.minimum : node.maximum;
  const exclusive = isLower ? node.exclusiveMinimum : node.exclusiveMaximum;
  const none: Bound = { value: isLower ? -Infinity : Infinity };
  return (
    (
      [
        // OpenAPI 3.0 makes a bound exclusive with a flag, and 3.1 with a bound of its own.
        { value: numberIn(inclusive), exclusive: isOn(exclusive) },
        { value: numberIn(exclusive), exclusive: true },
        { value: rangeOfFormat(node.format)?.[isLower ? 0 : 1] },
      ] as Bound[]
    )
      // Generators write the limits of JavaScript's integers where the author set none.
      .filter(({ value }) => value * (isLower ? -1 : 1) < Number.MAX_SAFE_INTEGER)
      .reduce((tightest, bound) => (isTighter(bound, tightest, side) ? bound : tightest), none)
  );
}

function stringKeywords(node: Node): Partial<Variant> {
  const isBase64 = node.contentEncoding === 'base64' || node.format === 'byte';
  const isBinary = !node.contentEncoding && node.contentMediaType === 'application/octet-stream';
  const format = isBase64
    ? 'base64'
    : isBinary
      ? 'binary'
      : node.format === 'url'
        ? 'uri'
        : node.format;
  return {
    ...sizes(node, 'Length'),
    // A regular expression's source escapes its slashes, which changes nothing.
    patterns: textsIn(node.pattern).map((text) =>
      text.replace(/\\./g, (pair) => (pair === '\\/' ? '/' : pair)),
    ),
    formats: textsIn(format).filter((name) => name !== 'password'),
  };
}

function objectKeywords(node: Node, { schemaOf }: KeywordSource): Partial<Variant> {
  const schemasIn = (map: unknown): [string, Schema][] =>
    Object.entries(nodeOf(map)).map(([key, member]) => [key, schemaOf(member)]);
  const patterned = schemasIn(node.patternProperties);
  const withPatterns = ([key, own]: [string, Schema]): [string, Schema] => [
    key,
    patterned.reduce(
      (all, [pattern, schema]) => (matches(pattern, key) ? both(all, schema) : all),
      own,
    ),
  ];
  const keysAreAnyText = canonical(node.propertyNames) === '{"type":"string"}';
  return {
    ...sizes(node, 'Properties'),
    properties: new Map(schemasIn(node.properties).map(withPatterns)),
    patterned: new Map(patterned),
    required: new Set(listOf(node.required).map(String)),
    rest: schemaOf(node.additionalProperties),
    keys: keysAreAnyText ? ANY : schemaOf(node.propertyNames),
  };
}

function keywordsOf(type: JsonType, node: Node, source: KeywordSource): Partial<Variant> {
  if (type === 'string') return stringKeywords(node);
  if (type === 'object') return objectKeywords(node, source);
  if (type === 'number') {
    const types = [node.type].flat();
    const step = numberIn(node.multipleOf);
    return {
      lower: numericBound(node, 'lower'),
      upper: numericBound(node, 'upper'),
      integer: types.includes('integer') && !types.includes('number'),
      multiples: step ? [step] : [],
      formats: textsIn(node.format),
    };
  }
  if (type !== 'array') return {};
  const [prefix, rest] = Array.isArray(node.items)
    ? [node.items, node.additionalItems]
    : [node.prefixItems, node.items];
  return {
    ...sizes(node, 'Items'),
    unique: isOn(node.uniqueItems),
    prefix: listOf(prefix).map(source.schemaOf),
    rest: source.schemaOf(rest),
  };
}

/** What a node says by itself, apart from the schemas that it refers to or combines. */
export function readKeywords(node: Node, source: KeywordSource): Variant[] {
  const keys = Object.keys(node);
  const values = 'const' in node ? [node.const] : Array.isArray(node.enum) ? node.enum : undefined;
  // YAML reads an unquoted `null` among the types as the value.
  const named =
    node.type === undefined
      ? undefined
      : [node.type].flat().map((name) => String(name).replace('integer', 'number'));
  const implied = JSON_TYPES.filter((type) => keys.some((key) => KEYWORDS[type]?.test(key)));
  const checks = CHECKS.filter(([[keyword]]) => keyword! in node).map(([keywords, type]) => {
    const group = Object.fromEntries(keywords.map((keyword) => [keyword, node[keyword]]));
    return { type, text: `${keywords[0]} ${fingerprint(group, source.document)}` };
  });
  if (!(named || values || implied.length || checks.length || node.format))
    return ANY.form.variants;

  const known = JSON_TYPES.filter((type) => named?.includes(type));
  return (known.length ? known : JSON_TYPES).flatMap((type) => {
    const isStray = implied.length > 0 && !implied.includes(type);
    const variant: Variant = {
      ...plainVariant(type),
      ...keywordsOf(type, node, source),
      checks: checks.filter((check) => (check.type ?? type) === type).map(({ text }) => text),
      origin: named || values ? 'named' : isStray ? 'stray' : undefined,
    };
    const own = values?.filter((value) => typeOf(value) === type).map(canonical);
    return normalizeBounds(
      own
        ? { ...variant, values: new Set(own.filter((json) => withinLimits(variant, json))) }
        : variant,
    );
  });
}
