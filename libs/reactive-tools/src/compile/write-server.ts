import { listFields, type ContractModel } from '@tenon/reactive';
import { commentText, literal, typeName } from './source-text';

/** It answers 501, since made-up data could be deployed and pass for real. */
const unwritten = ({ name }: ContractModel, method: string): string =>
  `throw new ContractError(501, { message: ${literal(`${name} has no ${method} yet`)} });`;

/** A resolver to fill in. `imported` binds the contract to `contract`. */
export function writeResolver(model: ContractModel, imported: string): string {
  const wanted = listFields(model.shape, false)
    .filter(([, { kind }]) => kind !== 'object' && kind !== 'derived')
    .map(([path]) => `    //   ${commentText(path)}\n`);
  const mutate = `  async mutate(_variables, _context) {
    ${unwritten(model, 'mutate')}
  },
`;
  return `import { ContractError, implementContract } from 'tenon-rest/reactive/server';
import ${imported};

export const ${typeName(model.name)}Resolver = implementContract(contract, {
  async resolve(_params, _context) {
    // Return these fields:
${wanted.join('')}    ${unwritten(model, 'resolve')}
  },
${model.input ? mutate : ''}});
`;
}

const importNegotiator = (more = ''): string => `import {${more}
  createNegotiator,
  type Negotiator,
  type NegotiatorOptions,
} from 'tenon-rest/reactive/server';`;

export const writeNegotiator = ({ name }: ContractModel, imported: string): string =>
  `${importNegotiator()}
import ${imported};

/** A Fetch handler that caches, falls back and derives edge fields in front of an origin. */
export const create${typeName(name)}Negotiator = (
  options: NegotiatorOptions,
): Negotiator<${literal(name)}> => createNegotiator([contract], options);
`;

/** One module for all contracts. Each of `imports` binds a contract to the name that it is given. */
export function writeIndex(imports: ((local: string) => string)[]): string {
  const locals = imports.map((_, index) => `contract${index + 1}`);
  return `${importNegotiator('\n  contractRoutes,')}
${imports.map((bind, index) => `import ${bind(locals[index]!)};`).join('\n')}

export const contracts = [${locals.join(', ')}] as const;

/** The ordinary routes of all contracts, for \`tenon openapi\` and \`tenon mock\`. */
export const contract = /* @__PURE__ */ contractRoutes(contracts);

/** One negotiator for all contracts. */
export const createContractsNegotiator = (
  options: NegotiatorOptions,
): Negotiator<(typeof contracts)[number]['name']> => createNegotiator(contracts, options);
`;
}
