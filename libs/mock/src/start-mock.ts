import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ContractRouter } from '@tenon/core';
import {
  defaultExportOf,
  loadContract,
  loadModule,
  withoutShadowedRoutes,
  type LoadOptions,
} from '@tenon/loader';
import type { MockOverrides } from '@tenon/testing';
import { messageOf, naming, ToolError, type ToolContext } from '@tenon/toolkit';
import { createMockApp, type MockApp } from './mock-app';
import { reloadOnChange } from './reload';
import { whenServed, type ServedRequest } from './served-request';
import { WatchedFiles } from './watched-files';

export interface MockServerOptions extends Pick<ToolContext, 'cwd' | 'onWarning'> {
  /** 0 picks a free one. */
  port: number;
  seed: string;
  /** A module that exports handlers for some of the routes. */
  overrides?: string;
  jsonQuery: boolean;
  onRequest(served: ServedRequest): void;
  /** Called when a changed contract has been put in service. */
  onReload(): void;
  /** Called when a request fails, or a changed contract does not load. The server goes on. */
  onError(message: string): void;
}

/** A running mock. `docsUrl` and `routeCount` follow the contract as it is reloaded. */
export interface MockServer {
  readonly url: string;
  readonly docsUrl: string;
  readonly routeCount: number;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';

async function loadOverrides(
  file: string,
  options: LoadOptions,
): Promise<MockOverrides<ContractRouter>> {
  const exports = await loadModule(file, options);
  const overrides = exports.overrides ?? defaultExportOf(exports);
  if (typeof overrides === 'object' && overrides) return overrides as MockOverrides<ContractRouter>;
  throw new ToolError(`${file}: exports no object as "overrides" or as its default`);
}

async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (cause) {
    const isInUse = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const why = isInUse ? 'it is in use; choose another with --port' : messageOf(cause);
    throw new ToolError(`cannot listen on port ${port}: ${why}`, { cause });
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}

async function loadApp(
  reference: string,
  files: WatchedFiles,
  options: MockServerOptions,
): Promise<MockApp> {
  const { cwd, seed, jsonQuery, onError, onWarning } = options;
  const contract = await loadContract(reference, { cwd, files });
  const overrides = options.overrides
    ? await loadOverrides(options.overrides, { cwd, files })
    : undefined;
  const names = [reference, options.overrides].filter(Boolean).join(' with ');
  return naming(names, () =>
    createMockApp(withoutShadowedRoutes(contract, onWarning), {
      title: reference,
      seed,
      overrides,
      jsonQuery,
      onError,
    }),
  );
}

/** Serves a contract's module on loopback with made-up data, and reloads it when it changes. */
export async function startMock(
  reference: string,
  options: MockServerOptions,
): Promise<MockServer> {
  const files = new WatchedFiles();
  let app = await loadApp(reference, files, options);
  const server = createServer((req, res) => {
    whenServed(req, res, options.onRequest);
    app.listener(req, res);
  });
  const url = await listen(server, options.port);

  const closing = new AbortController();
  const reloading = reloadOnChange(files, {
    signal: closing.signal,
    async load(next) {
      app = await loadApp(reference, next, options);
      options.onReload();
    },
    onFailure: (message) => options.onError(`${message}; still serving the last good contract`),
  });
  return {
    url,
    get docsUrl() {
      return url + app.docsPath;
    },
    get routeCount() {
      return app.routeCount;
    },
    async close() {
      closing.abort();
      await reloading;
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
