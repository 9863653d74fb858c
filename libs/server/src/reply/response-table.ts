import {
  coversType,
  describeResponse,
  mediaTypeOf,
  responseKey,
  routeLabel,
  type AppRoute,
  type DeclaredBody,
  type DeclaredResponse,
} from '@tenon/core';
import { isPlainObject } from '@tenon/schema';
import { isBlob } from './body-stream';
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
    const type = named ?? (isBlob(reply.body) ? reply.body.type : undefined);
    const chosen = type
      ? bodies.find((body) => coversType(mediaTypeOf(body), type))
      : (bodies.find((body) => !body.contentType) ?? bodies[0]);
    if (chosen) return chosen;
    if (reply.contentType) {
      throw new TypeError(
        `${routeLabel(this.route)} declares ${bodies.map(mediaTypeOf).join(', ')} for ${reply.status}, not ${named}`,
      );
    }
    // Text and bytes go under a declared type. A problem document from middleware keeps its own.
    return isPlainObject(reply.body) ? undefined : bodies.find((body) => body.contentType);
  }
}
