import type { SecurityRequirement } from '@tenon/core';
import { claimName } from '@tenon/open-api';
import { listOf, nodeOf, type ApiDocument, type Node } from '../../diff/api-document';
import { follow } from '../references';
import { textOf } from '../schema/annotations';
import type { Warn, Warnings } from '../warnings';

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

export interface Security {
  schemes: Node | undefined;
  /** A `security` list, with the names that its schemes have in `schemes`. */
  requirements(list: unknown, warn: Warn): SecurityRequirement[] | undefined;
}

export function readSecurity(document: ApiDocument, warnings: Warnings): Security {
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const schemes: [string, Node][] = [];
  for (const [name, value] of Object.entries(
    nodeOf(nodeOf(document.root.components).securitySchemes),
  )) {
    const scheme = follow(value, document, warnings.at(name));
    const fields = fieldsOf(scheme);
    if (!fields) {
      warnings.at(name)('a security scheme that is incomplete, or of an unknown type, is left out');
      continue;
    }
    names.set(name, claimName(name.replace(/[^\w.-]|^$/g, '_'), taken));
    schemes.push([
      names.get(name)!,
      { type: scheme.type, ...fields, ...texts(scheme, 'description') },
    ]);
  }
  const readRequirement = (requirement: unknown, warn: Warn): SecurityRequirement[] => {
    const entries = Object.entries(nodeOf(requirement));
    const [unknown] = entries.find(([name]) => !names.has(name)) ?? [];
    if (unknown === undefined) {
      const scopesIn = (list: unknown): string[] =>
        listOf(list).flatMap((scope) => textOf(scope) ?? []);
      return [
        Object.fromEntries(entries.map(([name, scopes]) => [names.get(name), scopesIn(scopes)])),
      ];
    }
    warn('a security requirement that names no known scheme is left out', unknown);
    return [];
  };
  return {
    schemes: schemes.length ? Object.fromEntries(schemes) : undefined,
    requirements: (list, warn) =>
      Array.isArray(list) ? list.flatMap((one) => readRequirement(one, warn)) : undefined,
  };
}
