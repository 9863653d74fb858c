import type { ContractRouter } from '@tenon/core';
import { describeContract, type BaseDocument } from '@tenon/loader';
import type { OpenApiOptions } from '@tenon/open-api';

/** Paths that the user wrote join the contract's, which win where both have a method. */
function joinPaths(generated: unknown, written: unknown): object {
  const paths = { ...Object(generated) };
  for (const [path, item] of Object.entries<object>(Object(written))) {
    paths[path] = Object.hasOwn(paths, path) ? { ...item, ...paths[path] } : item;
  }
  return paths;
}

/** The whole document, in the order in which people read one: what the API is, then its paths. */
export function assembleDocument(
  contract: ContractRouter,
  label: string,
  // Given to the generator, these would take the place of the contract's, as in ts-rest.
  { paths: written, ...base }: BaseDocument,
  options: OpenApiOptions,
): Record<string, unknown> {
  const { paths, components, ...head } = describeContract(contract, label, base, options);
  return { ...head, paths: joinPaths(paths, written), ...(!!components && { components }) };
}
