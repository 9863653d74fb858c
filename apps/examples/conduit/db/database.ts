import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';

/** Drizzle over either driver, or a transaction. */
export type Database = PgDatabase<PgQueryResultHKT>;

/** A database that is open and fully migrated. */
export interface Connection {
  db: Database;
  close(): Promise<void>;
}

export const migrationsFolder = join(dirname(fileURLToPath(import.meta.url)), 'migrations');

/** The advisory lock that processes take in turn to migrate and seed. Any fixed number will do. */
export const SETUP_LOCK = 20160218;

/** The name of the constraint that a failed query broke, if that is why it failed. */
export const brokenConstraint = (error: unknown): string | undefined =>
  (error as { cause?: { constraint?: string } }).cause?.constraint;
