import { resolve } from 'node:path';
import { isAppRoute, isWebSocketRoute, mapRoutes, type ContractRouter } from '@tenon/core';
import { disk, ToolError } from '@tenon/toolkit';
import { defaultExportOf, loadModule, type LoadOptions, type ModuleExports } from './load-module';

/** Splits `file.ts#name`. A file whose own name holds a `#` stays whole. */
export function splitReference(reference: string, options: LoadOptions): [string, string?] {
  const [, file, name] = /^(.+)#([^#/\\]+)$/.exec(reference) ?? [];
  const isWhole = !file || (options.source ?? disk).isFile(resolve(options.cwd, reference));
  return isWhole ? [reference] : [file, name];
}

/** The value as a contract, if it is one. A lone route becomes a contract of one. */
function asContract(value: unknown, name: string): ContractRouter | undefined {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return undefined;
  const node = value as ContractRouter;
  const router = typeof node.path === 'string' ? { [name]: node } : node;
  try {
    let holdsOnlyRoutes = true;
    mapRoutes(
      router,
      (route) => (holdsOnlyRoutes &&= isAppRoute(route) || isWebSocketRoute(route)),
    );
    return holdsOnlyRoutes ? router : undefined;
  } catch {
    return undefined;
  }
}

const memberAt = (exports: ModuleExports, path: string): unknown =>
  path.split('.').reduce<unknown>((value, key) => Object(value)[key], exports);

/** Loads afresh a module's `contract`, its default export, or the export named in `file.ts#name`. */
export async function loadContract(
  reference: string,
  options: LoadOptions,
): Promise<ContractRouter> {
  const [file, name] = splitReference(reference, options);
  const { label = file } = options;
  const exports = await loadModule(file, options);
  const named: ModuleExports = { default: defaultExportOf(exports), ...exports };

  const chosen = name ?? (named.contract === undefined ? 'default' : 'contract');
  const value = memberAt(named, chosen);
  const contract = asContract(value, chosen.split('.').at(-1)!);
  const isBareModule = value === exports && !Object.keys(exports).length;
  if (contract && !isBareModule) return contract;

  const others = Object.keys(exports).filter((key) => asContract(exports[key], key));
  const hint = others.length ? `; try ${others.map((key) => `${file}#${key}`).join(' or ')}` : '';
  const cause =
    value !== undefined && !isBareModule
      ? `its export "${chosen}" is not a contract`
      : `has no export ${name ? `"${name}"` : '"contract" and no default export'}`;
  throw new ToolError(`${label}: ${cause}${hint}`);
}
