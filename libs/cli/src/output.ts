export interface Sink {
  write(text: string): unknown;
  isTTY?: boolean;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export type Style = Record<keyof typeof CODES, (text: string) => string>;

/** Results go to standard output; everything else goes to standard error, clear of `--json`. */
export interface Output {
  /** Writes to standard output as it is. */
  write(text: string): void;
  /** Writes a line to standard output. */
  line(text?: string): void;
  json(value: unknown): void;
  warn(text: string): void;
  error(text: string): void;
  /** Shows a passing line on a terminal, until the next output. Elsewhere it shows nothing. */
  progress(text: string): void;
  /** Colours for standard output. They do nothing unless it is a terminal. */
  style: Style;
}

function styleFor(sink: Sink, env: NodeJS.ProcessEnv): Style {
  const coloured = sink.isTTY && !env.NO_COLOR && env.TERM !== 'dumb';
  return Object.fromEntries(
    Object.entries(CODES).map(([name, code]) => [
      name,
      (text: string): string => (coloured ? `\x1b[${code}m${text}\x1b[0m` : text),
    ]),
  ) as Style;
}

/** Text from a document or a server, with control characters spelt out so that it stays text. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);

export function createOutput(stdout: Sink, stderr: Sink, env: NodeJS.ProcessEnv): Output {
  const { red, yellow } = styleFor(stderr, env);
  let showsProgress = false;
  const writeTo = (sink: Sink, text: string): void => {
    if (showsProgress) stderr.write('\r\x1b[K');
    showsProgress = false;
    sink.write(text);
  };
  return {
    write: (text) => writeTo(stdout, text),
    line: (text = '') => writeTo(stdout, `${text}\n`),
    json: (value) => writeTo(stdout, `${JSON.stringify(value, null, 2)}\n`),
    warn: (text) => writeTo(stderr, `${yellow('warning:')} ${printable(text)}\n`),
    error: (text) => writeTo(stderr, `${red('tenon:')} ${printable(text)}\n`),
    progress(text) {
      if (!stderr.isTTY) return;
      writeTo(stderr, printable(text).slice(0, 79));
      showsProgress = true;
    },
    style: styleFor(stdout, env),
  };
}
