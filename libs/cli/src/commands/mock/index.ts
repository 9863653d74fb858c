import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ContractRouter } from '@tenon/core';
import {
  defaultExportOf,
  loadContract,
  loadModule,
  withoutTwins,
  type LoadOptions,
} from '@tenon/loader';
import { createMockApp, reloadOnChange, WatchedFiles, type MockApp } from '@tenon/mock';
import type { MockOverrides } from '@tenon/testing';
import { messageOf, naming, plural, ToolError } from '@tenon/toolkit';
import { CONTRACT_ARGUMENT, defineCommand, type ExitCode } from '../../command';
import { logRequest } from './log-request';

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

export const command = defineCommand({
  name: 'mock',
  summary: 'Serve a contract with made-up data, and reload when it changes',
  details:
    'It listens on loopback only, validates requests, allows any origin and shows /docs.\n' +
    'The request header "Prefer: code=404" picks a response.',
  arguments: { contract: CONTRACT_ARGUMENT },
  options: {
    port: {
      type: 'integer',
      short: 'p',
      value: 'N',
      default: 4010,
      max: 65535,
      description: 'The port; 0 picks a free one',
    },
    seed: { type: 'string', value: 'SEED', default: '0', description: 'Gives other data' },
    overrides: {
      type: 'string',
      value: 'FILE',
      description: 'A module that exports `overrides`: handlers for some of the routes',
    },
    'json-query': { type: 'boolean', description: 'Read each query value as JSON' },
  },
  examples: [
    'tenon mock src/contract.ts',
    'tenon mock src/contract.ts -p 8080 --overrides mocks.ts',
  ],
  async run({ args, options, cwd, output, interruption }): Promise<ExitCode> {
    async function load(files: WatchedFiles): Promise<MockApp> {
      const contract = await loadContract(args.contract, { cwd, files });
      const overrides = options.overrides
        ? await loadOverrides(options.overrides, { cwd, files })
        : undefined;
      const names = [args.contract, options.overrides].filter(Boolean).join(' with ');
      return naming(names, () =>
        createMockApp(withoutTwins(contract, output.warn), {
          title: args.contract,
          seed: options.seed,
          overrides,
          jsonQuery: options['json-query'],
          onError: output.error,
        }),
      );
    }

    const files = new WatchedFiles();
    let app = await load(files);
    const server = createServer((req, res) => {
      logRequest(req, res, output);
      app.listener(req, res);
    });
    const url = await listen(server, options.port);
    const signal = interruption();
    const announce = (verb: string): void =>
      output.line(
        `${verb} ${plural(app.routeCount, 'route')} at ${url} (docs: ${url}${app.docsPath})`,
      );
    announce('Mocking');

    await reloadOnChange(files, {
      signal,
      async load(next) {
        app = await load(next);
        announce('Reloaded');
      },
      onFailure: (message) => output.error(`${message}; still serving the last good contract`),
    });
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
    return 0;
  },
});
