import { generateOpenApi } from 'tenon-rest/open-api';
import { contract } from './contract';

/** Conduit's OpenAPI document. All that it says of the routes comes from the contract. */
export const openApiDocument = generateOpenApi(contract, {
  openapi: '3.1.0',
  info: {
    title: 'Conduit',
    version: '2.0.0',
    description: 'The RealWorld API, built with Tenon.',
  },
});
