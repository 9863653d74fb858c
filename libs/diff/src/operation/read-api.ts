import { carriesNoBody, essenceOf } from '@tenon/core';
import {
  addressOf,
  entriesOf,
  impliedSchema,
  isOn,
  listOf,
  METHODS,
  nodeOf,
  type ApiDocument,
  type Node,
} from '@tenon/loader';
import { SchemaReader } from '../schema/schema-reader';
import type { Api, Content, Operation, Requirement, Response } from './operation';
import { readParameter, readParameters } from './read-parameters';

function readContent(content: unknown, reader: SchemaReader): Content {
  return new Map(
    Object.entries(nodeOf(content)).map(([name, media]) => {
      const type = essenceOf(name);
      const { schema, encoding } = nodeOf(media);
      const encodings = Object.entries(nodeOf(encoding)).map(([field, node]): [string, string] => {
        const { contentType, style = 'form', explode = style === 'form' } = nodeOf(node);
        return [field, String(contentType ?? `${style}${explode ? ', exploded' : ''}`)];
      });
      return [
        type,
        { schema: reader.schemaOf(schema ?? impliedSchema(type)), encodings: new Map(encodings) },
      ];
    }),
  );
}

function readResponses(
  responses: unknown,
  method: string,
  reader: SchemaReader,
): Map<string, Response> {
  const { document } = reader;
  return new Map(
    entriesOf(responses).map(([status, value]) => {
      const { content, headers } = document.follow(value);
      const parameters = Object.entries(nodeOf(headers))
        .map(([name, header]) =>
          readParameter({ ...document.follow(header), name, in: 'header' }, reader),
        )
        .filter(({ name }) => name.toLowerCase() !== 'content-type');
      return [
        status.replace(/xx$/, 'XX'),
        {
          content: readContent(carriesNoBody(method, Number(status)) ? {} : content, reader),
          headers: new Map(parameters.map((header) => [header.name.toLowerCase(), header])),
        },
      ];
    }),
  );
}

/** No requirement at all is the one requirement that asks for nothing. */
const readSecurity = (list: unknown): Requirement[] =>
  (listOf(list).length ? listOf(list) : [{}]).map(
    (requirement) =>
      new Map(
        Object.entries(nodeOf(requirement)).map(([name, scopes]) => [
          name,
          listOf(scopes).map(String),
        ]),
      ),
  );

function readOperation(
  method: string,
  path: string,
  item: Node,
  reader: SchemaReader,
): Omit<Operation, 'route' | 'isCallback'> {
  const { document } = reader;
  const node = nodeOf(item[method.toLowerCase()]);
  const body = document.follow(node.requestBody);
  const servers = listOf(node.servers ?? item.servers ?? document.root.servers);
  return {
    node,
    parameters: readParameters(
      path,
      [...listOf(item.parameters), ...listOf(node.parameters)],
      reader,
    ),
    body: { required: isOn(body.required), content: readContent(body.content, reader) },
    responses: readResponses(node.responses, method, reader),
    security: readSecurity(node.security ?? document.root.security),
    servers: servers.map((server) => String(nodeOf(server).url).replace(/\/$/, '')),
  };
}

/** A document's operations, with references followed and all that they inherit filled in. */
export function readApi(document: ApiDocument): Api {
  const reader = new SchemaReader(document);
  const operations = new Map<string, Operation>();

  /** A `caller` is given for what the server sends, and names it in place of a path. */
  const addPath = (
    path: string,
    value: unknown,
    caller?: { address: string; label: string },
  ): void => {
    const item = document.follow(value);
    for (const method of METHODS.filter((name) => item[name]).map((name) => name.toUpperCase())) {
      const route = `${method} ${caller?.label ?? path}`;
      const usual = caller ? `${method} ${caller.address}` : addressOf(method, path);
      // Some documents have both /a and /a/, or /{id} and /{name}.
      const address = operations.has(usual) ? `${usual} ${path}` : usual;
      const operation = readOperation(method, path, item, reader);
      operations.set(address, { ...operation, route, isCallback: !!caller });
      for (const [name, callback] of caller ? [] : entriesOf(operation.node.callbacks)) {
        const owner = {
          address: `callback ${name} of ${address}`,
          label: `callback ${name} of ${route}`,
        };
        for (const [, target] of entriesOf(document.follow(callback))) addPath('', target, owner);
      }
    }
  };
  for (const [path, item] of entriesOf(document.root.paths)) addPath(path, item);
  for (const [name, item] of Object.entries(nodeOf(document.root.webhooks))) {
    addPath('', item, { address: `webhook ${name}`, label: `webhook ${name}` });
  }

  const schemes = Object.entries(nodeOf(nodeOf(document.root.components).securitySchemes));
  return {
    operations,
    schemes: new Map(schemes.map(([name, scheme]) => [name, document.follow(scheme)])),
    isContract: false,
  };
}
