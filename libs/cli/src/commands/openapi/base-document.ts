import { dirname, resolve } from 'node:path';
import { openApiVersion, readDocument, type BaseDocument } from '@tenon/loader';
import { isPlainObject } from '@tenon/schema';
import { findUp, ToolError } from '@tenon/toolkit';
import type { Environment } from '../../command';

interface BaseOptions {
  base: string | undefined;
  openapi: '3.0' | '3.1' | undefined;
  title: string | undefined;
  'api-version': string | undefined;
  server: string[];
}

const VERSIONS = { '3.0': '3.0.3', '3.1': '3.1.0' };

function packageName(contract: string, cwd: string): string | undefined {
  const manifest = findUp(dirname(resolve(cwd, contract)), ['package.json']);
  return manifest && Object(readDocument(manifest, { cwd })).name;
}

/** The parts of the document that a contract does not give. Options win over `--base`. */
export function baseDocument(
  contract: string,
  options: BaseOptions,
  { cwd, output }: Environment,
): BaseDocument {
  const base = options.base ? readDocument(options.base, { cwd }) : {};
  if (!isPlainObject(base)) throw new ToolError(`${options.base}: is not an object`);
  const { openapi = '3.1', info, ...rest } = base as Partial<BaseDocument>;
  const version = options.openapi ?? String(openApiVersion(openapi));
  if (!/^3\.[01](\.\d+)?$/.test(version)) {
    throw new ToolError(`${options.base}: "openapi" must be 3.0 or 3.1, not ${version}`);
  }
  if (typeof info?.version === 'number' && !options['api-version']) {
    output.warn(
      `${options.base}: info.version is read as the number ${info.version}; put it in quotes`,
    );
  }
  return {
    openapi: VERSIONS[version as keyof typeof VERSIONS] ?? version,
    info: {
      ...info,
      title: options.title ?? info?.title ?? packageName(contract, cwd) ?? 'API',
      // Not the package's version: every release would then put the file out of date.
      version: String(options['api-version'] ?? info?.version ?? '1.0.0'),
    },
    ...rest,
    ...(options.server.length > 0 && { servers: options.server.map((url) => ({ url })) }),
  };
}
