export { migrateProject } from './migrate-project';
export type { Note } from './notes';
export { rewriteManifest } from './rewrite-manifest';
export { rewriteSource } from './rewrite-source';
