import {
  nestableInZod3,
  StandardSchemaError,
  type SchemaError,
  type StandardSchemaV1,
} from '@tenon/schema';

export type Path = (string | number)[];

/** A structure, as a check and as JSON Schema. */
export interface Rule {
  /** Gives the output, and reports each fault. */
  read(value: unknown, path: Path, report: (path: Path, message: string) => void): unknown;
  jsonSchema: Record<string, unknown>;
}

/** Members that Zod 3's types demand. As `never` they satisfy those types, yet cannot be used. */
type Lacking<K extends string> = { readonly [P in K]: never };

// prettier-ignore
export type ZodTypeMember =
  | '_type' | '_def' | '_getType' | '_getOrReturnCtx' | '_processInputParams' | '_refinement'
  | '_parse' | '_parseSync' | '_parseAsync' | '~validate' | 'description' | 'spa' | 'refine'
  | 'refinement' | 'superRefine' | 'optional' | 'nullable' | 'nullish' | 'array' | 'promise' | 'or'
  | 'and' | 'transform' | 'default' | 'brand' | 'catch' | 'describe' | 'pipe' | 'readonly'
  | 'isOptional' | 'isNullable';

type Failure = Error &
  Pick<SchemaError, 'issues'> &
  Lacking<Exclude<keyof SchemaError, keyof Error | 'issues'>>;

type ParseResult<T> =
  { success: true; data: T; error?: never } | { success: false; error: Failure; data?: never };

/**
 * A Standard Schema that needs no validator. `z.infer` reads it, and Zod 3 takes it inside its own
 * objects, arrays and unions.
 */
export interface StandaloneSchema<TInput, TOutput> extends Lacking<ZodTypeMember> {
  readonly '~standard': StandardSchemaV1.Props<TInput, TOutput> & {
    readonly jsonSchema: Record<
      'input' | 'output',
      (options: { target: string }) => Record<string, unknown>
    >;
  };
  parse(value: unknown): TOutput;
  safeParse(value: unknown): ParseResult<TOutput>;
  parseAsync(value: unknown): Promise<TOutput>;
  safeParseAsync(value: unknown): Promise<ParseResult<TOutput>>;
  /** These three exist only in the type. */
  readonly _input: TInput;
  readonly _output: TOutput;
  readonly _zod: { input: TInput; output: TOutput };
}

export function standaloneSchema<TInput, TOutput>(rule: Rule): StandaloneSchema<TInput, TOutput> {
  function validate(input: unknown, at: Path = []): StandardSchemaV1.Result<unknown> {
    const issues: { code: string; path: Path; message: string }[] = [];
    const value = rule.read(input, at, (path, message) => {
      issues.push({ code: 'custom', path, message });
    });
    return issues.length ? { issues } : { value };
  }
  function safeParse(input: unknown): { success: boolean; data?: unknown; error?: Error } {
    const result = validate(input);
    return result.issues
      ? { success: false, error: new StandardSchemaError(result.issues) }
      : { success: true, data: result.value };
  }
  function parse(input: unknown): unknown {
    const { data, error } = safeParse(input);
    if (error) throw error;
    return data;
  }
  const describe = (): unknown => JSON.parse(JSON.stringify(rule.jsonSchema));
  return {
    '~standard': {
      version: 1,
      vendor: 'tenon',
      validate: (input: unknown) => validate(input),
      jsonSchema: { input: describe, output: describe },
    },
    parse,
    safeParse,
    parseAsync: async (input: unknown) => parse(input),
    safeParseAsync: async (input: unknown) => safeParse(input),
    ...nestableInZod3(validate),
  } as unknown as StandaloneSchema<TInput, TOutput>;
}
