/** A parameter in a path template. The rest of a path is the parameter `*`. */
export interface PathParameter {
  name: string;
  optional: boolean;
  /** The `/` or `.` before an optional parameter, which is left out along with it. */
  lead: string;
}

/** Fixed text and parameters, in turn, starting and ending with text. */
export type PathParts = (string | PathParameter)[];

const TOKEN = /\\:|([/.](?=:\w+\?(?:\/|$)))?:(\w+)(\?)?|(\*$)|[^]/g;

/** The one grammar of path templates, for clients, servers and documents. */
export function parsePath(template: string): PathParts {
  const parts: PathParts = [''];
  for (const [token, lead = '', name, optional, rest] of template.matchAll(TOKEN)) {
    if (name ?? rest) parts.push({ name: name ?? token, optional: !!optional, lead }, '');
    else parts[parts.length - 1] += token.at(-1)!;
  }
  return parts;
}
