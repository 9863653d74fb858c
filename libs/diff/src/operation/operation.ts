import type { Limits } from '@tenon/core';
import type { Node } from '@tenon/loader';
import type { Schema } from '../schema/schema';

export interface Parameter {
  /** `path`, `query`, `header` or `cookie`. */
  in: string;
  name: string;
  required: boolean;
  deprecated: boolean;
  schema: Schema;
  /** How it is written: a style, or a media type. */
  style: string;
  allowsEmpty: boolean;
}

export interface Media {
  schema: Schema;
  /** How each field of a form is written, where the document says. */
  encodings: Map<string, string>;
}

/** By media type, without its parameters. */
export type Content = Map<string, Media>;

export interface Response {
  content: Content;
  headers: Map<string, Parameter>;
}

/** One way to sign in: the scopes of each scheme that it needs. */
export type Requirement = Map<string, string[]>;

/** What a contract says of a route and its OpenAPI document does not. */
export interface ContractFacts {
  key: string;
  /** The path ends in `*`. */
  takesRest: boolean;
  limits?: Limits;
  errors: string;
  /** The parts that are only a TypeScript type: `query`, `body`, `response 200` and so on. */
  typeOnly: string[];
  /** The fields of a request that have a refinement, as part and field. */
  refined: [part: string, field: string][];
}

export interface Operation {
  /** Such as `GET /posts/{id}`. */
  route: string;
  /** The server calls the client, as in a webhook, so values flow the other way. */
  isCallback: boolean;
  node: Node;
  /** By place and name; a path parameter by its position, since its name is never sent. */
  parameters: Map<string, Parameter>;
  body: { required: boolean; content: Content };
  responses: Map<string, Response>;
  security: Requirement[];
  servers: string[];
  facts?: ContractFacts;
  messages?: Record<'client' | 'server', Map<string, Schema>>;
}

export interface Api {
  /** By method and path, without the names of parameters. */
  operations: Map<string, Operation>;
  schemes: Map<string, Node>;
  isContract: boolean;
}
