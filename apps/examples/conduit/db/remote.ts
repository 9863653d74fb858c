import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import pg from 'pg';
import { errorCode, StartupError } from '../startup-error';
import { migrationsFolder, SETUP_LOCK, type Connection } from './database';

async function connect(pool: pg.Pool): Promise<pg.PoolClient> {
  try {
    return await pool.connect();
  } catch (cause) {
    const reason = (cause as Error).message || errorCode(cause);
    throw new StartupError(`Cannot connect to DATABASE_URL: ${reason}.`, { cause });
  }
}

async function migrateInTurn(pool: pg.Pool): Promise<void> {
  const client = await connect(pool);
  try {
    await client.query('select pg_advisory_lock($1)', [SETUP_LOCK]);
    await migrate(drizzle(client), { migrationsFolder });
  } finally {
    // Ending the connection releases the lock, whatever state a failure left it in.
    client.release(true);
  }
}

/** Connects to a Postgres server, which any number of processes may share. */
export async function openRemote(url: string): Promise<Connection> {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // Without a listener, an idle connection that drops would end the process. The pool replaces it.
  pool.on('error', (error) => console.error(`Lost a database connection: ${error.message}`));
  try {
    await migrateInTurn(pool);
    return { db: drizzle(pool), close: () => pool.end() };
  } catch (error) {
    await pool.end();
    throw error;
  }
}
