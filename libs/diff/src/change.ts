/** `warning` is for what breaks only clients that lean on more than the document promises. */
export type Level = 'breaking' | 'warning' | 'safe';

export const LEVELS: Level[] = ['breaking', 'warning', 'safe'];

/** Who writes a value: the client (`request`) or the server (`response`). */
export type Flow = 'request' | 'response';

/** What a change does to the set of allowed values. */
export type Effect = 'narrows' | 'widens' | 'both';

/** A request may accept more, and a response may promise more. */
export const levelOf = (effect: Effect, flow: Flow): Level =>
  effect === (flow === 'request' ? 'widens' : 'narrows') ? 'safe' : 'breaking';

export interface Change {
  level: Level;
  /** Stable, for `--ignore` and for scripts. */
  code: string;
  /** Such as `GET /posts/{id}`. */
  route: string;
  /** Such as `query`, `body` or `response 200`. Absent for the route as a whole. */
  in?: string;
  /** Such as `author.tags[]`. */
  field?: string;
  /** The named schema that holds the change. */
  schema?: string;
  message: string;
}

export type RouteChange = Omit<Change, 'route'>;
