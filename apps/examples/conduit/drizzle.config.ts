import { defineConfig } from 'drizzle-kit';

// Paths are relative to the repository's root, where drizzle-kit runs.
export default defineConfig({
  dialect: 'postgresql',
  schema: 'apps/examples/conduit/db/schema.ts',
  out: 'apps/examples/conduit/db/migrations',
});
