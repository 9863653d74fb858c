import { listRoutes, type ContractRouter } from '@tenon/core';
import { isPromise, type MaybePromise } from '@tenon/schema';
import type { OpenAPIObject } from 'openapi3-ts';
import { writeDocument } from './document/write-document';
import { gatherSlots, transformerArgs } from './operation/slots';
import type { BaseDocument, OpenApiOptions, Transformed } from './options';

/** The OpenAPI document of a contract: 3.0, or 3.1 if `apiDoc` has `openapi: '3.1.0'`. */
export function generateOpenApi(
  router: ContractRouter,
  apiDoc: BaseDocument,
  options: OpenApiOptions = {},
): OpenAPIObject {
  const routes = listRoutes(router).map(gatherSlots);
  for (const route of routes) {
    for (const slot of route.all) {
      slot.transformed = options.schemaTransformer?.(transformerArgs(route, slot));
      if (isPromise(slot.transformed)) {
        throw new TypeError('The schemaTransformer returned a promise: use generateOpenApiAsync');
      }
    }
  }
  return writeDocument(routes, apiDoc, options);
}

/** `generateOpenApi` for a `schemaTransformer` that returns promises. They are awaited one by one. */
export async function generateOpenApiAsync(
  router: ContractRouter,
  apiDoc: BaseDocument,
  options: OpenApiOptions<MaybePromise<Transformed>> = {},
): Promise<OpenAPIObject> {
  const routes = listRoutes(router).map(gatherSlots);
  for (const route of routes) {
    for (const slot of route.all) {
      slot.transformed = await options.schemaTransformer?.(transformerArgs(route, slot));
    }
  }
  return writeDocument(routes, apiDoc, options);
}
