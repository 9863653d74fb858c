export { buildDocument, documentText, whyStale, writeDocument } from './document-file';
