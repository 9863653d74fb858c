import type { AppRoute } from '@tenon/core';
import type {
  ExamplesObject,
  InfoObject,
  OpenAPIObject,
  OperationObject,
  SchemaObject,
} from 'openapi3-ts';

declare module 'openapi3-ts' {
  interface SchemaObject {
    /** Named examples, written beside the schema rather than in it. */
    mediaExamples?: ExamplesObject;
  }
}

/** What a transformer is asked to convert. */
export interface SchemaTransformerArgs {
  /** What the contract holds there, which may be `undefined`, `null` or a marker such as `c.type`. */
  schema: unknown;
  appRoute: AppRoute;
  /** The route's key. */
  id: string;
  /** The keys of its routers and its own, joined with dots. */
  concatenatedPath: string;
  type: 'body' | 'response' | 'query' | 'header' | 'path';
}

/** Converts a schema in place of Tenon. `null` means that there is no schema. */
export type SchemaTransformerSync = (args: SchemaTransformerArgs) => SchemaObject | null;

/** A transformer for `generateOpenApiAsync`. */
export type SchemaTransformerAsync = (args: SchemaTransformerArgs) => Promise<SchemaObject | null>;

/** A transformer of either kind. */
export type SchemaTransformer = SchemaTransformerSync | SchemaTransformerAsync;

/** A transformer's answer. `undefined` leaves the schema to Tenon. */
export type Transformed = SchemaObject | null | undefined;

/** The part of a document that the caller writes. `openapi: '3.1.0'` selects OpenAPI 3.1. */
export type BaseDocument = Omit<OpenAPIObject, 'paths' | 'openapi'> & { info: InfoObject };

/** The options of `generateOpenApi` and `generateOpenApiAsync`. */
export interface OpenApiOptions<TResult = Transformed> {
  /** Names each operation that has no `operationId` by its key, or by its keys joined with dots. */
  setOperationId?: boolean | 'concatenated-path';
  /** Describes query parameters as JSON text, for servers that use `jsonQuery`. */
  jsonQuery?: boolean;
  /** Replaces each route's finished operation. `id` is the route's key. */
  operationMapper?: (operation: OperationObject, appRoute: AppRoute, id: string) => OperationObject;
  /** Converts schemas in place of Tenon: `null` means no schema, `undefined` leaves it to Tenon. */
  schemaTransformer?: (args: SchemaTransformerArgs) => TResult;
}

export interface InternalOptions<TResult = Transformed> extends OpenApiOptions<TResult> {
  /** Writes `x-unreadable` for a schema with no structure to read, in place of throwing. */
  markUnreadable?: boolean;
}
