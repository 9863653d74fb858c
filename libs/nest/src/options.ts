import { ConfigurableModuleBuilder, Inject, Injectable, Module, Optional } from '@nestjs/common';
import type { ConfigurableModuleCls } from '@nestjs/common';
import type { DispatcherOptions } from 'tenon-rest/adapter';
import type { ServerOptions } from 'tenon-rest/server';

/** Options for a module, a controller or a method. The nearest one that is set wins. */
export type TsRestOptions = Omit<ServerOptions, 'responseValidation'> & {
  /** Checks each reply against its schema, and sends the schema's output. */
  validateResponses?: boolean;
  /** With `false`, invalid headers reach the handler raw. Valid ones are still parsed. */
  validateRequestHeaders?: boolean;
  /** With `false`, an invalid query reaches the handler raw. A valid one is still parsed. */
  validateRequestQuery?: boolean;
  /** With `false`, an invalid body reaches the handler raw. A valid one is still parsed. */
  validateRequestBody?: boolean;
};

export const MODULE_OPTIONS = 'tenon-rest/nest options';

const ConfigurableModule: ConfigurableModuleCls<
  TsRestOptions,
  'register',
  'create',
  { isGlobal?: boolean }
> = new ConfigurableModuleBuilder<TsRestOptions>({ optionsInjectionToken: MODULE_OPTIONS })
  .setExtras<{ isGlobal?: boolean }>({ isGlobal: false }, (definition, { isGlobal }) => ({
    ...definition,
    global: isGlobal,
  }))
  .build().ConfigurableModuleClass;

/** Sets options for the controllers of the module that imports it, or with `isGlobal` for all. */
export class TsRestModule extends ConfigurableModule {}
Module({ exports: [MODULE_OPTIONS] })(TsRestModule);

/** Lets Nest construct a class from these tokens. The module's options may be missing. */
export function injectable(target: new (...args: never[]) => object, ...tokens: unknown[]): void {
  tokens.forEach((token, index) => {
    Inject(token as string)(target, undefined as never, index);
    if (token === MODULE_OPTIONS) Optional()(target, undefined as never, index);
  });
  Injectable()(target);
}

const withoutUndefined = (values: object | undefined): object =>
  Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined));

const merge = (levels: (object | undefined)[]): object =>
  Object.assign({}, ...levels.map(withoutUndefined));

/** Lays each level over those before it, and translates the result for the pipeline. */
export function resolveOptions(...levels: (TsRestOptions | undefined)[]): DispatcherOptions {
  const options: TsRestOptions = merge(levels);
  const checks = {
    headers: options.validateRequestHeaders,
    query: options.validateRequestQuery,
    body: options.validateRequestBody,
  };
  return {
    jsonQuery: options.jsonQuery,
    jsonForm: options.jsonForm,
    responseValidation: options.validateResponses,
    limits: merge(levels.map((level) => level?.limits)),
    tolerated: (['headers', 'query', 'body'] as const).filter((part) => checks[part] === false),
  };
}
