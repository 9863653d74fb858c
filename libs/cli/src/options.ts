// The arguments and options that several commands take.
import { DEFAULT_TIMEOUT_MS, ToolError } from '@tenon/toolkit';

export const CONTRACT_ARGUMENT = {
  description: 'A module that exports `contract` or a default, or FILE#NAME',
} as const;

export const JSON_OPTION = { type: 'boolean', description: 'Report as JSON' } as const;

export const OUT_OPTION = {
  type: 'string',
  short: 'o',
  value: 'FILE',
  description: 'Write to FILE, not to standard output',
} as const;

export const FORCE_OPTION = {
  type: 'boolean',
  description: 'Overwrite files that this command did not write',
} as const;

export const CONFIG_OPTION = {
  type: 'string',
  short: 'c',
  value: 'FILE',
  description: "The config; by default the package's nearest tenon.config.ts",
} as const;

export const URL_OPTION = {
  type: 'string',
  value: 'URL',
  required: true,
  description: "The server's base URL",
} as const;

export const HEADER_OPTION = {
  type: 'string',
  short: 'H',
  multiple: true,
  value: 'HEADER',
  description: '"Name: value", sent with every request and kept out of the report; repeatable',
} as const;

export const PARAM_OPTION = { type: 'string', multiple: true, value: 'NAME=VALUE' } as const;

export const TIMEOUT_OPTION = {
  type: 'integer',
  value: 'MS',
  default: DEFAULT_TIMEOUT_MS,
  min: 1,
  max: 300_000,
} as const;

export const LATENCY_OPTIONS = {
  url: {
    type: 'string',
    value: 'URL',
    description: 'The base URL of a server on which to measure each latency budget',
  },
  header: HEADER_OPTION,
} as const;

export function readParam(pair: string): [name: string, value: string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (!name) throw new ToolError(`--param "${pair}" must be NAME=VALUE`);
  return [name, value!];
}
