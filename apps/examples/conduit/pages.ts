import { docsPage } from 'tenon-rest/open-api';
import { openApiDocument } from './openapi';

/** A fixed answer to GET. */
export interface Page {
  path: string;
  contentType: string;
  body: string;
}

/** What every host serves besides the API. */
export const createPages = (): Page[] => [
  {
    path: '/openapi.json',
    contentType: 'application/json; charset=utf-8',
    body: JSON.stringify(openApiDocument),
  },
  {
    path: '/docs',
    contentType: 'text/html; charset=utf-8',
    body: docsPage({ specUrl: '/openapi.json', title: 'Conduit', offline: true }),
  },
];
