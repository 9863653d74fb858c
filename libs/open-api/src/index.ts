export { docsPage, type DocsPageOptions } from './docs/docs-page';
