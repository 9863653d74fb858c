import { listOf, nodeOf, type ApiDocument, type Node } from '@tenon/loader';
import { claimName } from '@tenon/open-api';
import type { Shape } from '@tenon/schema';
import { comment, optionalLiteral, quote, type Member } from './code/literals';
import { claimSchemaName } from './code/names';
import { LongSchemas } from './long-schemas';
import { follow } from './references';
import type { RouteContext } from './route/context';
import { listOperations } from './route/operations';
import { groupRoutes, type Route } from './route/routes';
import { readSecurity } from './route/security';
import { writeRoute, type WrittenRoute } from './route/write-route';
import { declareGroup, declareRouter, routeMember } from './route/write-router';
import { textOf } from './schema/annotations';
import { Definitions } from './schema/definitions';
import { planDeclarations, type Use } from './schema/plan';
import { writeDeclaration } from './schema/write-declaration';
import { writeZod } from './schema/write-zod';
import { Warnings, type Warning } from './warnings';

export interface Imported {
  source: string;
  /** How many there are, webhooks and callbacks included. */
  operations: number;
  schemas: number;
  warnings: Warning[];
}

/** `Pet store 1.0.0, served at https://…`, as far as the document says. */
function headline({ info, servers }: Node): string {
  const { title, version } = nodeOf(info);
  const urls = listOf(servers).flatMap((server) => textOf(nodeOf(server).url) ?? []);
  const name = [textOf(title) ?? 'the API', textOf(version) ?? []].flat().join(' ');
  return `The contract of ${name}${urls.length ? `, served at ${urls.join(' and ')}` : ''}`;
}

/** The source of a contract for an OpenAPI document. */
export function importDocument(document: ApiDocument, { keepsExtras = true } = {}): Imported {
  const warnings = new Warnings();
  const definitions = new Definitions(document, warnings);
  const operations = listOperations(document, warnings);
  const security = readSecurity(document, operations, warnings);
  const routers = groupRoutes(
    operations.filter((one) => !one.isOutgoing),
    { byTag: true },
  );
  const outgoing = groupRoutes(
    operations.filter((one) => one.isOutgoing),
    { byTag: false },
  ).flatMap(({ routes }) => routes);

  const imports = new Set(['initContract']);
  const writeWith = (route: Route, write: RouteContext['write']): WrittenRoute =>
    writeRoute(route, security, {
      warn: route.warn,
      follow: (value) => follow(value, document, route.warn),
      read: (schema) => definitions.shapeOf(schema, route.warn),
      imported: (name) => (imports.add(name), name),
      write,
    });

  // How a named schema is written depends on all its uses, so a dry run gathers them first.
  const uses: [Shape, Use][] = [];
  for (const route of [...routers.flatMap(({ routes }) => routes), ...outgoing])
    writeWith(route, (shape, use) => (uses.push([shape, use]), 'schema'));
  const identifiers = new Set<string>();
  const settings = { plan: planDeclarations(definitions.all(), uses, identifiers), keepsExtras };
  const declarations = settings.plan.declarations.map((one) => writeDeclaration(one, settings));

  const longSchemas = new LongSchemas(identifiers);
  const write = (route: Route): WrittenRoute =>
    writeWith(route, (shape, use, role, noun) => {
      const name = `${route.name} ${noun}`;
      const id = role.needsId ? claimSchemaName(`${name} Parts`, identifiers) : undefined;
      const schema = writeZod(shape, { ...settings, ...use, warn: route.warn }, { ...role, id });
      return noun ? longSchemas.shorten(schema, name) : schema;
    });
  const statements: string[] = [];
  const members = routers.flatMap(({ name, routes }): Member[] => {
    if (!name) return routes.map(write).map(routeMember);
    const identifier = claimName(`${name}Router`, identifiers);
    statements.push(declareGroup(identifier, routes.map(write)));
    return [[name, identifier]];
  });
  const options: Member[] = [
    ['arrayFormat', quote('repeat')],
    ['securitySchemes', optionalLiteral(security.schemes)],
    ['security', optionalLiteral(security.requirements(document.root.security))],
  ];
  statements.push(
    `${comment(headline(document.root))}\n${declareRouter('contract', members, options)}`,
  );
  if (outgoing.length) {
    const declaration = declareRouter('webhooks', outgoing.map(write).map(routeMember), options);
    statements.push(
      `${comment('What the API sends. Each receiver chooses its own paths.')}\n${declaration}`,
    );
  }

  const usesZod = declarations.length > 0 || uses.length > 0;
  const head = [
    `import { ${[...imports].sort().join(', ')} } from 'tenon-rest';`,
    ...(usesZod ? ["import { z } from 'zod';"] : []),
  ];
  const sections = [
    head.join('\n'),
    'const c = initContract();',
    ...declarations,
    ...longSchemas.statements,
    ...statements,
  ];
  return {
    source: `${sections.join('\n\n')}\n`,
    operations: operations.length,
    schemas: declarations.length,
    warnings: warnings.list(),
  };
}
