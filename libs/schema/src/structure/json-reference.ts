// The one resolver of `$ref`. Loading the file that a reference names is left to the caller.

type JsonNode = Record<string, unknown>;

const isNode = (value: unknown): value is JsonNode => typeof value === 'object' && value !== null;

/** Every object and array in a document, once each. */
export function nodesIn(root: unknown): Set<JsonNode> {
  const nodes = new Set(isNode(root) ? [root] : []);
  for (const node of nodes) {
    for (const member of Object.values(node)) if (isNode(member)) nodes.add(member);
  }
  return nodes;
}

/** Documents leave a `%` unescaped, as in `#/components/schemas/100%`, so a broken escape is text. */
const unescape = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });

/** The file or URL that a reference names, which is empty for its own document, and the place in it. */
export function parseReference(reference: string): { address: string; fragment: string } {
  const [address = '', ...fragment] = reference.split('#');
  return { address: unescape(address), fragment: fragment.join('#') };
}

/** What a JSON Pointer (RFC 6901) or the name of an `$anchor` stands for in a document, if anything. */
export function findReferred(root: unknown, fragment: string): unknown {
  if (/^[^/]/.test(fragment)) return [...nodesIn(root)].find(({ $anchor }) => $anchor === fragment);
  let target = root;
  for (const segment of fragment.split('/').slice(1)) {
    const key = unescape(segment).replaceAll('~1', '/').replaceAll('~0', '~');
    target = isNode(target) && Object.hasOwn(target, key) ? target[key] : undefined;
  }
  return target;
}
