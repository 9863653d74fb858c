import { claimParameterName } from '../code/names';
import type { Operation } from './operations';

export interface RoutePath {
  /** In Tenon's syntax. */
  path: string;
  /** The route's name for each parameter, beside the document's. */
  names: [own: string, original: string][];
  /** The document's key, where `path` cannot give it back. */
  openApiPath: string | undefined;
}

const percentEncode = (text: string): string =>
  Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');

/** Fixed text, with whatever Tenon would read as syntax escaped. */
function escapeText(text: string, followsParameter: boolean): string {
  const escaped = text.replace(/[\\{}]|\*$/g, percentEncode).replaceAll(':', '\\:');
  // This would pass for the rest of the parameter's name.
  return followsParameter ? escaped.replace(/^[^-./\\%@~,;=+!$&()*']/u, percentEncode) : escaped;
}

/** The text that the styles `label` and `matrix` put before a value. */
function stylePrefix(name: string, { parameters }: Operation): string {
  const { style } = parameters.find((one) => one.in === 'path' && one.name === name) ?? {};
  return style === 'label' ? '.' : style === 'matrix' ? `;${name}=` : '';
}

export function routePath(operation: Operation): RoutePath {
  const key = operation.key.replace(/^\/?/, '/');
  const [template = ''] = key.split(/[?#]/);
  if (template !== key)
    operation.warn(
      'what follows ? or # in a path is kept for the document, and is not sent or matched',
    );

  // Fixed text and names, in turn.
  const pieces = template.split(/\{([^{}]+)\}/);
  const names: RoutePath['names'] = [];
  const taken = new Set<string>();
  let path = '';
  for (let index = 0; index < pieces.length; index += 2) {
    const [text, name] = [pieces[index]!, pieces[index + 1]];
    path += escapeText(name ? text + stylePrefix(name, operation) : text, index > 0);
    if (!name) break;
    // As API gateways write a parameter that spans segments.
    const takesRest = name.endsWith('+') && template.endsWith(`/{${name}}`) && !pieces[index + 3];
    const own = takesRest ? '*' : claimParameterName(name, taken);
    names.push([own, name]);
    path += takesRest ? own : `:${own}`;
  }
  if (path.split('%').length > template.split('%').length)
    operation.warn(
      'a character that Tenon would read as path syntax is sent and matched only percent-encoded',
    );
  if (template.includes('}{'))
    operation.warn('a server cannot tell apart two parameters that touch');
  const implied = path.replace(/\\:|:(\w+)/g, (_, name?: string) => (name ? `{${name}}` : ':'));
  return { path, names, openApiPath: implied === key ? undefined : key };
}
