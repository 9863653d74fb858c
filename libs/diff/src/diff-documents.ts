import { ApiDocument, type Node } from '@tenon/loader';
import type { Change } from './change';
import { compareApis } from './compare-apis';
import { readApi } from './operation/read-api';

/** The changes between two OpenAPI documents that are already in memory. */
export const diffDocuments = (before: object, after: object): Change[] =>
  compareApis(
    readApi(new ApiDocument(before as Node, 'the old document')),
    readApi(new ApiDocument(after as Node, 'the new document')),
  );
