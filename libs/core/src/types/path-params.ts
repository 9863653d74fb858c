// prettier-ignore
type NameEnd =
  | '.' | '-' | ':' | '?' | '\\' | '*' | '@' | '~' | ',' | ';' | '=' | '+' | '!' | '$' | '&'
  | '(' | ')' | '[' | ']' | '{' | '}' | '%' | '^' | '|' | "'" | ' ';

type HoldsNameEnd = `${string}${NameEnd}${string}`;

type ReadName<TText, TName extends string = ''> = TText extends `${infer Char}${infer Rest}`
  ? Char extends NameEnd
    ? TName extends ''
      ? never
      : Char extends '?'
        ? `${TName}?`
        : TName
    : ReadName<Rest, `${TName}${Char}`>
  : TName;

// Most parameters fill their segment, so only the others are read letter by letter.
type LeadingName<TSegment> = TSegment extends HoldsNameEnd
  ? ReadName<TSegment>
  : Exclude<TSegment, ''>;

/** The names in a path template, each optional one followed by `?`. Mirrors `parsePath`. */
export type ParamNames<TPath> = TPath extends `${infer Before}:${infer After}`
  ? | (Before extends `${string}\\`
        ? never
        : LeadingName<After extends `${infer Segment}/${string}` ? Segment : After>)
    | ParamNames<After>
  : TPath extends `${string}*`
    ? '*'
    : never;

/** Takes names, not the path, so that all routes with the same parameters share one type. */
export type ParamsOf<TNames> = {
  [N in TNames & string as N extends `${string}?` ? never : N]: string;
} & {
  [N in TNames & string as N extends `${infer Name}?` ? Name : never]?: string | undefined;
} extends infer Params
  ? { [K in keyof Params]: Params[K] }
  : never;

/** The parameters of a path template: `'/a/:b'` gives `{ b: string }`. */
export type ParamsFromUrl<TPath extends string> = TPath extends unknown
  ? ParamsOf<ParamNames<TPath>>
  : never;
