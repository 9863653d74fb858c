/** Node passes a fragment on, though no client should send one. Frameworks and proxies end there. */
function withoutFragment(url: string): string {
  const hash = url.indexOf('#');
  return hash < 0 ? url : url.slice(0, hash);
}

/** The path of a request target. A proxy or the Fetch API may give the whole URL. */
export function pathOf(url: string): string {
  const question = url.indexOf('?');
  const target = withoutFragment(question < 0 ? url : url.slice(0, question));
  if (target[0] === '/') return target;
  const authority = target.indexOf('://');
  if (authority < 0) return target;
  const slash = target.indexOf('/', authority + 3);
  return slash < 0 ? '/' : target.slice(slash);
}

/** The query of a request target, without its `?`. */
export function searchOf(url: string): string {
  const target = withoutFragment(url);
  const question = target.indexOf('?');
  return question < 0 ? '' : target.slice(question + 1);
}
