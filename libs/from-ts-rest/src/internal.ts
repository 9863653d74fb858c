export { migrateProject } from './migrate-project';
export type { Note } from './notes';
