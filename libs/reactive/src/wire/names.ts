/** The last segment of the event stream's path, which no contract may take as its name. */
export const STREAM_NAME = 'events';

/** In a contract's query: the comma-separated paths of the only fields wanted. */
export const FIELDS_PARAM = '_fields';

/** The media type of a reply that holds only some fields. */
export const PARTIAL_TYPE = 'application/vnd.tenon.partial+json';

/** The most subscriptions that one stream carries. */
export const MAX_WATCHES = 200;

/** The path of a contract's routes, or of the event stream. */
export const contractPath = (name: string): string => `/contracts/${name}`;

/** One event of the stream. */
export interface Push {
  /** The subscription that it answers, as the query gave it: `Name?params`. */
  watch: string;
  /** What a request for the same data would get. */
  status: number;
  /** As in `Tenon-Stamp`. */
  stamp: number;
  /** The paths concerned: none, unless the status is 200. */
  fields: string[];
  /** Their values, in the contract's own nesting. */
  data: Record<string, unknown>;
}
