import type { OpenAPIObject, OperationObject } from 'openapi3-ts';
import { writeOperation } from '../operation/operation';
import type { RouteSlots } from '../operation/slots';
import type { BaseDocument, InternalOptions } from '../options';
import { Components } from '../schema/components';
import { dialectOf } from '../schema/dialect';
import { ShapeWriter } from '../schema/shape-writer';
import { checkOperationIds } from './operation-ids';
import { writePaths } from './paths';
import { collectSecuritySchemes } from './security';

const DEFAULT_VERSION = '3.0.2';

/** The document, once a transformer, if there is one, has been over the slots. */
export function writeDocument(
  routes: RouteSlots[],
  base: BaseDocument,
  options: InternalOptions<unknown>,
): OpenAPIObject {
  const { openapi = DEFAULT_VERSION, paths: givenPaths, ...rest } = base;
  const dialect = dialectOf(openapi);
  checkOperationIds(routes, options);
  const securitySchemes = collectSecuritySchemes(
    routes,
    base.components?.securitySchemes ?? {},
    dialect,
  );

  const components = new Components(dialect);
  const writer = new ShapeWriter(dialect, components, options.markUnreadable);
  const drafts = routes.map((slots) => writeOperation(slots, options, writer, components));
  const givenSchemas = base.components?.schemas ?? {};
  const schemas = { ...components.finish(Object.keys(givenSchemas)), ...givenSchemas };

  const { operationMapper = (operation: OperationObject) => operation } = options;
  const paths = writePaths(
    routes.map((slots, i) => [slots, operationMapper(drafts[i]!, slots.route, slots.keys.at(-1)!)]),
  );
  const document: OpenAPIObject = { openapi, paths: givenPaths ?? paths, ...rest };
  for (const [kind, members] of Object.entries({ schemas, securitySchemes })) {
    if (Object.keys(members).length > 0)
      document.components = { ...document.components, [kind]: members };
  }
  return document;
}
