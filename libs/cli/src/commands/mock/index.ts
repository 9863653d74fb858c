import { once } from 'node:events';
import { startMock } from '@tenon/mock';
import { plural } from '@tenon/toolkit';
import { defineCommand, toolContext, type ExitCode } from '../../command';
import { CONTRACT_ARGUMENT } from '../../options';
import { logRequest } from './log-request';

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
  async run(call): Promise<ExitCode> {
    const { args, options, output } = call;
    const announce = (verb: string): void =>
      output.line(
        `${verb} ${plural(mock.routeCount, 'route')} at ${mock.url} (docs: ${mock.docsUrl})`,
      );
    const mock = await startMock(args.contract, {
      ...toolContext(call),
      port: options.port,
      seed: options.seed,
      overrides: options.overrides,
      jsonQuery: options['json-query'],
      onRequest: (served) => logRequest(served, output),
      onReload: () => announce('Reloaded'),
      onError: output.error,
    });
    const signal = call.interruption();
    announce('Mocking');
    if (!signal.aborted) await once(signal, 'abort');
    await mock.close();
    return 0;
  },
});
