import { serveCards, type Cards } from './card/serve';
import type { Config } from './config';
import type { Connection } from './db/database';
import { createRouter, type ConduitRouter } from './router';
import { seed } from './seed';
import { createServices, type Services } from './services';
import { loadSigningKey } from './services/signing-key';
import { openStore } from './store';

/** The whole application, short of a host to serve it. */
export interface Conduit {
  /** Implements the contract, for any of Tenon's adapters. */
  router: ConduitRouter;
  /** The profile card, which is a reactive contract. */
  cards: Cards;
  services: Services;
  /** Closes the database, and the connection to Redis. */
  close(): Promise<void>;
}

/** Loads only the driver that is used. */
async function openDatabase({ databaseUrl, dataDir }: Config): Promise<Connection> {
  return databaseUrl
    ? (await import('./db/remote')).openRemote(databaseUrl)
    : (await import('./db/embedded')).openEmbedded(dataDir);
}

/** Opens the database, migrates it, and seeds it if it is new. */
export async function createConduit(config: Config): Promise<Conduit> {
  const signingKey = await loadSigningKey(config);
  const { db, close } = await openDatabase(config);
  try {
    await seed(db, signingKey);
    const shared = await openStore(config);
    const services = createServices(db, signingKey, shared.store);
    const cards = serveCards(services, config.cardDelayMs);
    const router = createRouter(services, cards);
    return { router, cards, services, close: () => close().finally(shared.close) };
  } catch (error) {
    await close();
    throw error;
  }
}
