export { docsPage, type DocsPageOptions } from './docs/docs-page';
export { generateOpenApi, generateOpenApiAsync } from './generate';
export type {
  OpenApiOptions,
  SchemaTransformer,
  SchemaTransformerAsync,
  SchemaTransformerSync,
} from './options';
