import { buildDocument, documentText, whyStale, writeDocument } from '@tenon/open-api-file';
import { ToolError } from '@tenon/toolkit';
import { defineCommand, toolContext } from '../../command';
import { CONTRACT_ARGUMENT, FORCE_OPTION, JSON_OPTION, OUT_OPTION } from '../../options';
import { printable } from '../../output';

const OPERATION_IDS = { path: 'concatenated-path', key: true, none: false } as const;

export const command = defineCommand({
  name: 'openapi',
  summary: 'Write a contract as an OpenAPI document',
  arguments: { contract: CONTRACT_ARGUMENT },
  options: {
    out: OUT_OPTION,
    check: { type: 'boolean', description: 'Write nothing, and exit 1 if FILE is out of date' },
    format: {
      type: 'string',
      choices: ['json', 'yaml'],
      description: "By default, as FILE's name says, or JSON",
    },
    openapi: {
      type: 'string',
      choices: ['3.0', '3.1'],
      description: 'The OpenAPI version; 3.1 unless --base gives one',
    },
    title: { type: 'string', description: 'By default, the name in package.json' },
    'api-version': { type: 'string', value: 'VERSION', description: 'By default, 1.0.0' },
    server: {
      type: 'string',
      multiple: true,
      value: 'URL',
      description: 'Where the API is served; repeatable',
    },
    base: {
      type: 'string',
      value: 'FILE',
      description: 'JSON or YAML with the parts that you write: info, servers, tags',
    },
    'operation-ids': {
      type: 'string',
      choices: ['path', 'key', 'none'],
      default: 'path',
      description: 'Name operations posts.list, list, or not at all',
    },
    'json-query': { type: 'boolean', description: 'Describe query parameters as JSON text' },
    force: FORCE_OPTION,
    json: JSON_OPTION,
  },
  examples: [
    'tenon openapi src/contract.ts -o openapi.yaml',
    'tenon openapi src/contract.ts -o openapi.yaml --check',
  ],
  async run(call) {
    const { args, options, cwd, output } = call;
    const { out: file, format, force } = options;
    if (options.check && !file) throw new ToolError('--check needs the file to check: -o FILE');
    const document = await buildDocument(args.contract, {
      ...toolContext(call),
      base: options.base,
      openapi: options.openapi,
      title: options.title,
      apiVersion: options['api-version'],
      servers: options.server,
      jsonQuery: options['json-query'],
      setOperationId: OPERATION_IDS[options['operation-ids']],
    });
    if (!file) {
      output.write(documentText(document, format));
      return 0;
    }

    const reason = options.check ? whyStale(file, document, cwd) : undefined;
    const checked = reason ? 'stale' : 'unchanged';
    const status = options.check ? checked : writeDocument(file, document, { cwd, format, force });
    if (options.json) output.json({ version: 1, file, status, reason });
    else if (reason)
      output.line(printable(`${file} ${reason}. Run again without --check to write it.`));
    else output.line(status === 'unchanged' ? `${file} is up to date` : `Wrote ${file}`);
    return reason ? 1 : 0;
  },
});
