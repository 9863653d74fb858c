import { toJson } from '@tenon/schema';

/** The event by which a server reports a fault. No contract may declare it. */
export const ERROR_EVENT = '$error';

/** The subprotocol that a server picks when it accepts Tenon's client. */
export const ACCEPTED_PROTOCOL = 'tenon.v1';

/**
 * A browser hides the status of a failed handshake, so a refusal would pass for an outage. To a
 * client that offers this subprotocol, a server picks it, sends the reason and closes.
 */
export const REFUSED_PROTOCOL = 'tenon.v1.refused';

/** A refusal's close code is this plus its HTTP status. */
export const REFUSAL_CODE_BASE = 4000;

/** One message on the wire. */
export interface Frame {
  event: string;
  data: unknown;
}

export const isFrame = (value: unknown): value is Frame =>
  typeof (value as Frame | null)?.event === 'string';

export const encodeFrame = (event: string, data: unknown): string => toJson({ event, data });

export const NOT_A_FRAME = 'A message must be JSON text of the form { "event", "data" }';
