/** A parameter in a path template. The rest of a path is the parameter `*`. */
export interface PathParameter {
  name: string;
  optional: boolean;
  /** The `/` or `.` before an optional parameter, which is left out along with it. */
  lead: string;
}

/** Fixed text and parameters, in turn, starting and ending with text. */
export type PathParts = (string | PathParameter)[];

/**
 * The one grammar of path templates: an escaped colon, a parameter, or a final `*`. A parameter's
 * groups are its lead, its name and its `?`.
 */
const PATH_TOKEN = /\\:|([/.](?=:\w+\?(?:\/|$)))?:(\w+)(\?)?|\*$/g;

/** Takes a template apart. */
export function parsePath(template: string): PathParts {
  const parts: PathParts = [];
  let text = '';
  let position = 0;
  for (let match = PATH_TOKEN.exec(template); match; match = PATH_TOKEN.exec(template)) {
    const [token, lead = '', name = '*', questionMark] = match;
    text += template.slice(position, match.index);
    position = match.index + token.length;
    if (token === '\\:') {
      text += ':';
    } else {
      parts.push(text, { name, optional: !!questionMark, lead });
      text = '';
    }
  }
  parts.push(text + template.slice(position));
  return parts;
}
