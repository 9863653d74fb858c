import type { Shape, ShapeOf } from '@tenon/schema';
import { compact, mapValues, mergeSchemas, sameJson, type JsonSchema } from '../json';
import { nameClash, type Components } from './components';
import { nothing, onlyNull, orNull, respell, type Dialect } from './dialect';
import { isDefinedByMetadata, keywordsOf } from './metadata';
import { areDisjoint } from './overlap';
import { scalarSchema } from './scalars';
import { identityOf, nameOf, Sharing } from './sharing';
import { below, isRequired, unreadable, visibleShape, type WriteContext } from './write-context';

const isNullable = ({ meta, nullable }: Shape): boolean => !!(meta?.nullable ?? nullable);

/** Writes shapes as the schemas of one document. */
export class ShapeWriter {
  readonly marksUnreadable: boolean;
  readonly #dialect: Dialect;
  readonly #components: Components;
  readonly #sharing = new Sharing();

  constructor(dialect: Dialect, components: Components, marksUnreadable = false) {
    this.marksUnreadable = marksUnreadable;
    this.#dialect = dialect;
    this.#components = components;
  }

  write(source: Shape, context: WriteContext): JsonSchema {
    this.#sharing.survey(source);
    const shape = visibleShape(source, context);
    const name = nameOf(shape);
    const mustShare = source.kind === 'lazy' || !!shape.meta?.id || this.#sharing.has(shape);
    // A parameter keeps its titled parts inline, as in ts-rest, but not those nested in each other.
    const nests =
      context.titles === 'inline' && (mustShare || (name && identityOf(shape) !== shape));
    const inside: WriteContext = nests ? { ...context, titles: 'share-if-free' } : context;
    if (mustShare || (name && context.titles !== 'inline')) {
      const slot = this.#share(source, shape, inside);
      if (slot) return slot;
      if (mustShare || context.titles === 'share')
        throw nameClash(name ?? context.suggestedName, context.label);
    }
    const schema = this.#inline(shape, keywordsOf(shape), inside);
    return isNullable(shape) && shape.kind !== 'never' ? orNull(schema, this.#dialect) : schema;
  }

  #inline(shape: Shape, keywords: JsonSchema, context: WriteContext): JsonSchema {
    const structure = respell(compact(this.#structure(shape, context)), this.#dialect);
    return mergeSchemas(structure, respell(keywords, this.#dialect));
  }

  /** The component holds what its author said of it, and the reference what this use adds. */
  #share(source: Shape, shape: Shape, context: WriteContext): JsonSchema | undefined {
    const name = nameOf(shape);
    const original = shape.named ? visibleShape(shape.named, context) : shape;
    const own = name ? keywordsOf(original) : {};
    const added = Object.entries(keywordsOf(shape)).filter(
      ([key, value]) => !sameJson(value, own[key]),
    );
    return this.#components.refer(
      {
        name: name ?? context.suggestedName,
        anonymous: name ? undefined : identityOf(source.kind === 'lazy' ? source : shape),
        direction: context.direction,
        source: original,
        write: () => this.#inline(original, own, context),
      },
      { nullable: isNullable(shape), keywords: respell(Object.fromEntries(added), this.#dialect) },
    );
  }

  #structure(shape: Shape, context: WriteContext): JsonSchema {
    switch (shape.kind) {
      case 'any':
        return {};
      case 'never':
        return shape.nullable ? onlyNull(this.#dialect) : nothing(this.#dialect);
      case 'array': {
        const { items, minItems, maxItems, unique } = shape;
        const uniqueItems = unique || undefined;
        return {
          type: 'array',
          items: this.write(items, below(context, '[]')),
          minItems,
          maxItems,
          uniqueItems,
        };
      }
      case 'tuple':
        return this.#tuple(shape, context);
      case 'object':
        return this.#object(shape, context);
      case 'union':
        return this.#union(shape, context);
      case 'intersection':
        return { allOf: shape.parts.map((part) => this.write(part, context)) };
      case 'lazy':
        throw unreadable(context, 'it is defined only as itself');
      case 'opaque':
        if (isDefinedByMetadata(shape)) return {};
        if (this.marksUnreadable) return { 'x-unreadable': true };
        throw unreadable(context, shape.reason);
      default:
        return scalarSchema(shape);
    }
  }

  #tuple({ items, rest }: ShapeOf<'tuple'>, context: WriteContext): JsonSchema {
    const fixed = items.map((item, index) => this.write(item, below(context, `[${index}]`)));
    const others = rest && this.write(rest, below(context, '[]'));
    const length = {
      minItems: items.findLastIndex((item) => !item.optional) + 1,
      maxItems: rest ? undefined : items.length,
    };
    if (this.#dialect === '3.1') {
      return {
        type: 'array',
        prefixItems: fixed.length > 0 ? fixed : undefined,
        items: others,
        ...length,
      };
    }
    const kinds = [...fixed, ...(others ? [others] : [])].filter(
      (kind, index, all) => all.findIndex((other) => sameJson(kind, other)) === index,
    );
    return { type: 'array', items: kinds.length > 1 ? { anyOf: kinds } : kinds[0], ...length };
  }

  #object({ properties, additional, keys }: ShapeOf<'object'>, context: WriteContext): JsonSchema {
    const names = Object.keys(properties);
    const required = names.filter((name) => isRequired(properties[name]!, context));
    const isRecord = names.length === 0 && !!additional;
    const keepsAnything =
      additional && additional.kind === 'any' && !additional.meta && !additional.description;
    return {
      type: 'object',
      properties: isRecord
        ? undefined
        : mapValues(properties, (value, name) => this.write(value, below(context, `.${name}`))),
      required: required.length > 0 ? required : undefined,
      additionalProperties: keepsAnything
        ? isRecord
          ? {}
          : true
        : additional && this.write(additional, below(context, '.*')),
      propertyNames: keys && isRecord ? this.#propertyNames(keys) : undefined,
    };
  }

  /** Keys are text on the wire, so only a schema of text can say more of them. */
  #propertyNames(keys: Shape): JsonSchema | undefined {
    if (keys.kind === 'enum') return { enum: keys.values.map(String) };
    const schema = keys.kind === 'string' ? compact(scalarSchema(keys)) : {};
    return Object.keys(schema).length > 1 ? schema : undefined;
  }

  #union(
    { options, discriminator, exclusive }: ShapeOf<'union'>,
    context: WriteContext,
  ): JsonSchema {
    const visible = options.map((option) => visibleShape(option, context));
    const schemas = options.map((option) => this.write(option, context));
    if (discriminator === undefined) {
      const isOneOf = exclusive || areDisjoint(visible, context.direction);
      return isOneOf ? { oneOf: schemas } : { anyOf: schemas };
    }
    return { discriminator: this.#discriminator(discriminator, visible, schemas), oneOf: schemas };
  }

  /** Without a mapping, tools take a component's name for the value that selects it. */
  #discriminator(propertyName: string, options: Shape[], schemas: JsonSchema[]): JsonSchema {
    const discriminator: JsonSchema = { propertyName };
    this.#components.whenFinished(() => {
      const mapping = options.flatMap((option, index) => {
        const tag = option.kind === 'object' ? option.properties[propertyName] : undefined;
        const { $ref } = schemas[index]!;
        return $ref && tag?.kind === 'enum' ? tag.values.map((value) => [String(value), $ref]) : [];
      });
      if (mapping.length > 0) discriminator.mapping = Object.fromEntries(mapping);
    });
    return discriminator;
  }
}
