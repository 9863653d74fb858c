import { resolve } from 'node:path';
import { z } from 'zod';
import { StartupError } from './startup-error';

/** Where Conduit keeps its state. */
export interface Config {
  /** Holds the embedded database and the signing key. */
  dataDir: string;
  /** A Postgres server to use in place of the embedded database. */
  databaseUrl?: string;
  /** Signs tokens in place of the key in `dataDir`. */
  jwtSecret?: string;
  /** A Redis server, through which several processes share limits and idempotency keys. */
  redisUrl?: string;
  /** Slows the profile card's resolver, to show what happens when it misses its budget. */
  cardDelayMs?: number;
}

const Environment = z.object({
  PORT: z
    .string()
    .refine((port) => /^\d+$/.test(port) && Number(port) <= 65535, {
      error: ({ input }) => `must be a number from 0 to 65535, not ${JSON.stringify(input)}`,
    })
    .transform(Number)
    .default(3000),
  DATA_DIR: z.string().default('.data'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres://')
    .optional(),
  JWT_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  REDIS_URL: z
    .url({ protocol: /^rediss?$/, error: 'must be a URL that starts with redis://' })
    .optional(),
  CARD_DELAY_MS: z
    .string()
    .regex(/^\d{1,4}$/, 'must be a number from 0 to 9999')
    .transform(Number)
    .optional(),
});

/** Reads the settings from environment variables. An empty variable counts as unset. */
export function readConfig(env: NodeJS.ProcessEnv): Config & { port: number } {
  const { data, error } = Environment.safeParse(
    Object.fromEntries(Object.entries(env).filter(([, value]) => value)),
  );
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${path.join()} ${message}`);
    throw new StartupError(`${faults.join('; ')}.`);
  }
  return {
    port: data.PORT,
    dataDir: resolve(data.DATA_DIR),
    databaseUrl: data.DATABASE_URL,
    jwtSecret: data.JWT_SECRET,
    redisUrl: data.REDIS_URL,
    cardDelayMs: data.CARD_DELAY_MS,
  };
}
