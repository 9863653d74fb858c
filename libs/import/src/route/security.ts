import type { SecurityRequirement } from '@tenon/core';
import { listOf, nodeOf, type ApiDocument, type Node } from '@tenon/loader';
import { claimName } from '@tenon/open-api';
import { follow } from '../references';
import { textOf } from '../schema/annotations';
import type { Warnings } from '../warnings';
import type { Operation } from './operations';

const FLOWS = ['implicit', 'password', 'clientCredentials', 'authorizationCode'];

const texts = (node: Node, ...keys: string[]): Node =>
  Object.fromEntries(keys.map((key) => [key, textOf(node[key])]));

function readFlow(flow: Node): Node {
  const scopes = Object.entries(nodeOf(flow.scopes)).map(([name, text]) => [
    name,
    textOf(text) ?? '',
  ]);
  return {
    ...texts(flow, 'authorizationUrl', 'tokenUrl', 'refreshUrl'),
    scopes: Object.fromEntries(scopes),
  };
}

/** The fields that a scheme of its type has, or nothing if it lacks one that it needs. */
function fieldsOf(scheme: Node): Node | undefined {
  switch (scheme.type) {
    case 'http':
      return textOf(scheme.scheme) ? texts(scheme, 'scheme', 'bearerFormat') : undefined;
    case 'apiKey':
      return textOf(scheme.name) && /^(header|query|cookie)$/.test(textOf(scheme.in) ?? '')
        ? texts(scheme, 'in', 'name')
        : undefined;
    case 'oauth2': {
      const flows = Object.entries(nodeOf(scheme.flows)).filter(([name]) => FLOWS.includes(name));
      return {
        flows: Object.fromEntries(flows.map(([name, flow]) => [name, readFlow(nodeOf(flow))])),
      };
    }
    case 'openIdConnect':
      return textOf(scheme.openIdConnectUrl) ? texts(scheme, 'openIdConnectUrl') : undefined;
    default:
      return scheme.type === 'mutualTLS' ? {} : undefined;
  }
}

/** Stands in for a scheme that the document lacks. Without it, a guarded route would look open. */
const UNKNOWN_SCHEME = {
  type: 'http',
  scheme: 'unknown',
  description: 'The imported document does not say how this works.',
};

export interface Security {
  schemes: Node | undefined;
  /** A `security` list, with the names that its schemes have in `schemes`. */
  requirements(list: unknown): SecurityRequirement[] | undefined;
}

export function readSecurity(
  document: ApiDocument,
  operations: Operation[],
  warnings: Warnings,
): Security {
  const declared = new Map(
    Object.entries(nodeOf(nodeOf(document.root.components).securitySchemes)),
  );
  const required = [document.root, ...operations.map(({ node }) => node)]
    .flatMap(({ security }) => listOf(security))
    .flatMap((requirement) => Object.keys(nodeOf(requirement)));
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const schemes = [...new Set([...declared.keys(), ...required])].map((name) => {
    const warn = warnings.at(name);
    const scheme = follow(declared.get(name), document, warn);
    const fields = fieldsOf(scheme);
    if (!fields)
      warn('a security scheme that is missing or incomplete has a placeholder to fill in');
    names.set(name, claimName(name.replace(/[^\w.-]|^$/g, '_'), taken));
    return [
      names.get(name),
      fields ? { type: scheme.type, ...fields, ...texts(scheme, 'description') } : UNKNOWN_SCHEME,
    ];
  });
  const readRequirement = (requirement: unknown): SecurityRequirement =>
    Object.fromEntries(
      Object.entries(nodeOf(requirement)).map(([name, scopes]) => [
        names.get(name),
        listOf(scopes).flatMap((scope) => textOf(scope) ?? []),
      ]),
    );
  return {
    schemes: schemes.length ? Object.fromEntries(schemes) : undefined,
    requirements: (list) => (Array.isArray(list) ? list.map(readRequirement) : undefined),
  };
}
