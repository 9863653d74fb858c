/** A parameter in a path template. The rest of a path is the parameter `*`. */
export interface PathParameter {
  name: string;
  optional: boolean;
  /** The `/` or `.` before an optional parameter, which is left out along with it. */
  lead: string;
}

/** Fixed text and parameters, in turn, starting and ending with text. */
export type PathParts = (string | PathParameter)[];

/** The one grammar of path templates. Its groups are the lead, the name and the `?`. */
export const PATH_TOKEN = /\\:|([/.](?=:\w+\?(?:\/|$)))?:(\w+)(\?)?|\*$/g;

/** Takes a template apart. */
export function parsePath(template: string): PathParts {
  const parts: PathParts = [''];
  let position = 0;
  for (const { 0: token, 1: lead = '', 2: name = token, 3: optional, index } of template.matchAll(
    PATH_TOKEN,
  )) {
    parts[parts.length - 1] += template.slice(position, index);
    position = index + token.length;
    if (token === '\\:') parts[parts.length - 1] += ':';
    else parts.push({ name, optional: !!optional, lead }, '');
  }
  parts[parts.length - 1] += template.slice(position);
  return parts;
}
