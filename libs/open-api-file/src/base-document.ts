import { dirname, resolve } from 'node:path';
import { openApiVersion, readDocument, type BaseDocument } from '@tenon/loader';
import { isPlainObject } from '@tenon/schema';
import { findUp, ToolError, type ToolContext } from '@tenon/toolkit';

export interface BaseOptions extends Pick<ToolContext, 'cwd' | 'onWarning'> {
  /** A JSON or YAML file with the parts that a person writes. */
  base?: string;
  openapi?: '3.0' | '3.1';
  title?: string;
  apiVersion?: string;
  servers: string[];
}

const VERSIONS = { '3.0': '3.0.3', '3.1': '3.1.0' };

function packageName(contract: string, cwd: string): string | undefined {
  const manifest = findUp(dirname(resolve(cwd, contract)), ['package.json']);
  return manifest && Object(readDocument(manifest, { cwd })).name;
}

/** The parts of the document that a contract does not give. Options win over the `base` file. */
export function baseDocument(contract: string, options: BaseOptions): BaseDocument {
  const { cwd } = options;
  const base = options.base ? readDocument(options.base, { cwd }) : {};
  if (!isPlainObject(base)) throw new ToolError(`${options.base}: is not an object`);
  const { openapi = '3.1', info, ...rest } = base as Partial<BaseDocument>;
  const version = options.openapi ?? String(openApiVersion(openapi));
  if (!/^3\.[01](\.\d+)?$/.test(version)) {
    throw new ToolError(`${options.base}: "openapi" must be 3.0 or 3.1, not ${version}`);
  }
  if (typeof info?.version === 'number' && !options.apiVersion) {
    options.onWarning(
      `${options.base}: info.version is read as the number ${info.version}; put it in quotes`,
    );
  }
  return {
    openapi: VERSIONS[version as keyof typeof VERSIONS] ?? version,
    info: {
      ...info,
      title: options.title ?? info?.title ?? packageName(contract, cwd) ?? 'API',
      // Not the package's version: every release would then put the file out of date.
      version: String(options.apiVersion ?? info?.version ?? '1.0.0'),
    },
    ...rest,
    ...(options.servers.length > 0 && { servers: options.servers.map((url) => ({ url })) }),
  };
}
