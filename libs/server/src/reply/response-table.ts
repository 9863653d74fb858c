import {
  coversType,
  describeResponse,
  essenceOf,
  responseKey,
  routeLabel,
  type AppRoute,
  type DeclaredBody,
  type DeclaredResponse,
} from '@tenon/core';
import type { Reply } from './reply';

/** A route's declared responses, looked up by a reply. */
export class ResponseTable {
  readonly #byKey: Record<string, DeclaredResponse> = {};

  constructor(readonly route: AppRoute) {
    for (const [key, definition] of Object.entries(route.responses ?? {})) {
      this.#byKey[key] = describeResponse(definition);
    }
  }

  get all(): DeclaredResponse[] {
    return Object.values(this.#byKey);
  }

  forStatus(status: number): DeclaredResponse | undefined {
    return this.#byKey[status] ?? this.#byKey[responseKey(this.route, status) ?? ''];
  }

  /** The body that a reply has chosen: by its media type, or else the JSON one, or else the first. */
  bodyOf(reply: Reply): DeclaredBody | undefined {
    const bodies = this.forStatus(reply.status)?.bodies;
    if (!bodies || bodies.length < 2) return bodies?.[0];
    const named = reply.contentType ?? (reply.headers['content-type'] as string | undefined);
    if (!named) return bodies.find((body) => !body.contentType) ?? bodies[0];
    const types = bodies.map((body) => body.contentType ?? 'application/json');
    const chosen = bodies[types.findIndex((type) => coversType(type, essenceOf(named)))];
    if (chosen || !reply.contentType) return chosen;
    throw new TypeError(
      `${routeLabel(this.route)} declares ${types.join(', ')} for ${reply.status}, not ${named}`,
    );
  }
}
