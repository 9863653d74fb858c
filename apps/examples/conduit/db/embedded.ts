import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import { migrationsFolder, type Connection } from './database';
import { lockFolder } from './folder-lock';

/** Opens PGlite, a Postgres that runs inside this process, in `dataDir`. */
export async function openEmbedded(dataDir: string): Promise<Connection> {
  // PGlite has no lock of its own, and two writers would corrupt its files.
  const unlock = await lockFolder(dataDir);
  const client = new PGlite(join(dataDir, 'postgres'));
  const close = (): Promise<void> => client.close().finally(unlock);
  try {
    const db = drizzle(client);
    await migrate(db, { migrationsFolder });
    return { db, close };
  } catch (error) {
    // Closing a database that never opened fails too, and says less.
    await close().catch(() => {});
    throw error;
  }
}
