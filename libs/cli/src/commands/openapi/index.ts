import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadContract, parseDocument, readDocument, writeYaml } from '@tenon/loader';
import { isPlainObject } from '@tenon/schema';
import { ToolError, writeOutput } from '@tenon/toolkit';
import {
  CONTRACT_ARGUMENT,
  defineCommand,
  FORCE_OPTION,
  JSON_OPTION,
  OUT_OPTION,
} from '../../command';
import { printable } from '../../output';
import { assemble } from './assemble';
import { baseDocument } from './base-document';
import { firstDifference } from './first-difference';

/** The extension by which the command knows a file for its own. */
const MARK = 'x-generated-by';
const WRITER = 'tenon openapi';

function isOurs(text: string): boolean {
  const document = parseDocument(text);
  return isPlainObject(document) && document[MARK] === WRITER;
}

/** Why the file is not the document, if it is not. Its layout is free, as formatters change it. */
function staleness(file: string, document: object, cwd: string): string | undefined {
  if (!existsSync(resolve(cwd, file))) return 'does not exist';
  const present = { ...Object(readDocument(file, { cwd })), [MARK]: WRITER };
  const place = firstDifference(present, document);
  return place && `is out of date, first at ${place.join(' > ')}`;
}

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
    const { out: file, force } = options;
    if (options.check && !file) throw new ToolError('--check needs the file to check: -o FILE');
    const contract = await loadContract(args.contract, { cwd });
    const base = { ...baseDocument(args.contract, options, call), [MARK]: WRITER };
    const document = assemble(contract, args.contract, base, {
      jsonQuery: options['json-query'],
      setOperationId: ({ path: 'concatenated-path', key: true, none: false } as const)[
        options['operation-ids']
      ],
    });

    const format = options.format ?? (/\.ya?ml$/i.test(file ?? '') ? 'yaml' : 'json');
    const text = format === 'yaml' ? writeYaml(document) : `${JSON.stringify(document, null, 2)}\n`;
    if (!file) {
      output.write(text);
      return 0;
    }

    const reason = options.check ? staleness(file, document, cwd) : undefined;
    const checked = reason ? 'stale' : 'unchanged';
    const status = options.check ? checked : writeOutput(file, text, { cwd, force, isOurs });
    if (options.json) output.json({ version: 1, file, status, reason });
    else if (reason)
      output.line(printable(`${file} ${reason}. Run again without --check to write it.`));
    else output.line(status === 'unchanged' ? `${file} is up to date` : `Wrote ${file}`);
    return reason ? 1 : 0;
  },
});
