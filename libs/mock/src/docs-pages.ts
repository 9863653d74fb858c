import type { ContractRouter } from '@tenon/core';
import { describeContract } from '@tenon/loader';
import { docsPage, type InternalOptions } from '@tenon/open-api';

/** Where the pages always are, for a contract that has a route at their usual address. */
const RESERVED = '/_tenon';

export interface Page {
  contentType: string;
  /** Made on request, so that a contract with no document can still be mocked. */
  render(): string;
}

export interface DocsPages {
  docsPath: string;
  pages: Map<string, Page>;
}

function renderDocs(specUrl: string, title: string): string {
  try {
    return docsPage({ specUrl, title, offline: true });
  } catch {
    // swagger-ui-dist is not installed.
    return docsPage({ specUrl, title });
  }
}

/** The docs page and the OpenAPI document, at addresses that the contract leaves free. */
export function docsPages(
  contract: ContractRouter,
  title: string,
  jsonQuery: boolean,
  isTaken: (path: string) => boolean,
): DocsPages {
  const free = (path: string): string => (isTaken(path) ? RESERVED + path : path);
  const options: InternalOptions = { jsonQuery, markUnreadable: true };
  const base = { openapi: '3.1.0', info: { title, version: 'mock' } };
  const document: Page = {
    contentType: 'application/json',
    render: () => JSON.stringify(describeContract(contract, title, base, options), null, 2),
  };
  const docs: Page = {
    contentType: 'text/html; charset=utf-8',
    render: () => renderDocs(free('/openapi.json'), title),
  };
  const pages = new Map<string, Page>();
  for (const [path, page] of [
    ['/docs', docs],
    ['/openapi.json', document],
  ] as const) {
    pages.set(free(path), page).set(RESERVED + path, page);
  }
  return { docsPath: free('/docs'), pages };
}
