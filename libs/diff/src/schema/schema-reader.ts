import {
  isNode,
  isNullOption,
  isOn,
  listOf,
  nodeOf,
  type ApiDocument,
  type Node,
} from '@tenon/loader';
import { fingerprint } from './fingerprint';
import { intersectForms } from './intersect';
import { readKeywords, type KeywordSource } from './read-keywords';
import {
  ANY,
  NEVER,
  plainVariant,
  Schema,
  type NormalForm,
  type Traits,
  type Variant,
} from './schema';
import { canonical } from './values';

const NULL: Variant = { ...plainVariant('null'), origin: 'named' };

/** Unions multiply under `allOf`. Past this many variants, one is only checked for change. */
const MOST_VARIANTS = 100;

const isEmpty = (node: unknown): boolean =>
  node === true || (isNode(node) && !Object.keys(node).length);
const isNever = (node: unknown): boolean => node === false || isEmpty(nodeOf(node).not);

function traitsOf(node: Node): Traits {
  const traits: Traits = {};
  for (const flag of ['readOnly', 'writeOnly', 'deprecated'] as const) {
    if (isOn(node[flag])) traits[flag] = true;
  }
  if (node.default !== undefined) traits.default = canonical(node.default);
  if (node['x-unreadable']) traits.unreadable = true;
  return traits;
}

const objectsIn = ({ variants }: NormalForm): number =>
  variants.filter(({ type }) => type === 'object').length;

/**
 * Reads a document's schemas, of either OpenAPI version, into one normal form. The core's `Shape`
 * does not serve: it folds keywords such as `not` and `minProperties` into one flag, and reads all
 * that a schema refers to at once, which a large recursive document has no stack for.
 */
export class SchemaReader implements KeywordSource {
  readonly document: ApiDocument;
  readonly #names: Map<unknown, string>;
  readonly #schemas = new Map<Node, Schema>();
  readonly #forms = new Map<Node, NormalForm>();
  /** The nodes being read, and the outermost of them that has been met again. */
  readonly #open: Node[] = [];
  #reentered = Infinity;

  constructor(document: ApiDocument) {
    this.document = document;
    const components = Object.entries(nodeOf(nodeOf(document.root.components).schemas));
    this.#names = new Map(components.map(([name, node]) => [node, name]));
  }

  readonly schemaOf = (node: unknown): Schema => {
    if (isNever(node)) return NEVER;
    if (!isNode(node) || isEmpty(node)) return ANY;
    if (!this.#schemas.has(node)) this.#schemas.set(node, new Schema(() => this.#formOf(node)));
    return this.#schemas.get(node)!;
  };

  #formOf(node: unknown): NormalForm {
    if (isNever(node)) return NEVER.form;
    if (!isNode(node)) return ANY.form;
    const known = this.#forms.get(node);
    if (known) return known;

    // A parent that lists its children in `oneOf` is met again in each child's `allOf`.
    const place = this.#open.indexOf(node);
    if (place >= 0) {
      this.#reentered = Math.min(this.#reentered, place);
      return { variants: readKeywords(node, this), traits: {} };
    }
    const depth = this.#open.push(node) - 1;
    const form = this.#read(node);
    this.#open.pop();
    if (this.#reentered >= depth) {
      this.#reentered = Infinity;
      this.#forms.set(node, form);
    }
    return form;
  }

  #read(node: Node): NormalForm {
    const members = listOf(node.allOf);
    const referred = typeof node.$ref === 'string' ? [this.document.target(node)] : [];
    const parts = [...referred, ...members].map((member): [unknown, NormalForm] => [
      member,
      this.#formOf(member),
    ]);
    for (const keyword of ['anyOf', 'oneOf']) {
      const exclusive = keyword === 'oneOf' && !node.discriminator;
      const options = listOf(node[keyword]);
      if (options.length) parts.push([options, this.#union(options, exclusive)]);
    }

    let form: NormalForm = { variants: readKeywords(node, this), traits: traitsOf(node) };
    for (const [source, part] of parts) {
      const sizes = [objectsIn(form), objectsIn(part)];
      const isTooLarge = sizes.every((size) => size > 1) && sizes[0]! * sizes[1]! > MOST_VARIANTS;
      form = intersectForms(form, isTooLarge ? this.#unexpanded(source) : part);
    }
    return { variants: this.#finish(node, form.variants), traits: form.traits };
  }

  #unexpanded(source: unknown): NormalForm {
    const checks = [`allOf ${fingerprint({ source }, this.document)}`];
    return { variants: ANY.variants.map((variant) => ({ ...variant, checks })), traits: {} };
  }

  #union(options: unknown[], exclusive: boolean): NormalForm {
    const forms = options.map((option): NormalForm =>
      isNullOption(option) ? { variants: [NULL], traits: {} } : this.#formOf(option),
    );
    const variants = [...new Set(forms.flatMap((form) => form.variants))];
    const [only, ...others] = forms.filter((form) =>
      form.variants.some(({ type }) => type !== 'null'),
    );
    if (!others.length) return { variants, traits: only?.traits ?? {} };
    return {
      variants: exclusive ? variants.map((variant) => ({ ...variant, exclusive })) : variants,
      traits: {},
    };
  }

  /** Applies what speaks of the node as a whole. */
  #finish(node: Node, merged: Variant[]): Variant[] {
    let variants = merged;
    if (node.unevaluatedProperties !== undefined) {
      const rest = this.schemaOf(node.unevaluatedProperties);
      variants = variants.map((variant) =>
        variant.type === 'object' && variant.rest === ANY ? { ...variant, rest } : variant,
      );
    }
    const name = this.#names.get(node);
    if (name) variants = variants.map((variant) => (variant.name ? variant : { ...variant, name }));
    // Documents of both versions use `nullable`, and beside a reference too.
    return isOn(node.nullable)
      ? [...variants.filter(({ type }) => type !== 'null'), NULL]
      : variants;
  }
}
