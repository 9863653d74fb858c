import type { ContractRouter } from '@tenon/core';
import { generateOpenApi, type OpenApiOptions } from '@tenon/open-api';
import { messageOf, ToolError } from '@tenon/toolkit';

export type BaseDocument = Parameters<typeof generateOpenApi>[1];

/** A contract's OpenAPI document as plain JSON, or an error that names the contract. */
export function describeContract(
  contract: ContractRouter,
  label: string,
  base: BaseDocument,
  options?: OpenApiOptions,
): Record<string, unknown> {
  try {
    return JSON.parse(JSON.stringify(generateOpenApi(contract, base, options)));
  } catch (cause) {
    // A message that must be ts-rest's, word for word, names the routes in its cause.
    const { cause: routes } = Object(cause);
    const detail = typeof routes === 'string' ? `. ${routes}` : '';
    throw new ToolError(`${label}: ${messageOf(cause)}${detail}`, { cause });
  }
}
