import {
  essenceOf,
  findResponse,
  isJsonType,
  mediaTypeOf,
  requestMediaTypes,
  routeLabel,
  type AppRoute,
  type AppRouteMutation,
} from '@tenon/core';
import { readShape, type Shape } from '@tenon/schema';
import { chooseBody, Random, Unsatisfiable, usualStatus } from '@tenon/testing';
import { messageOf } from '@tenon/toolkit';
import { mutate, mutationsOf } from './mutations';
import type { RequestJudge } from './request-judge';
import type { RequestSettings } from './settings';
import { headerShapes, validValues } from './valid-values';
import { toWire, type Values, type WireRequest } from './wire-request';

/** One request to send. */
export interface Probe {
  request: WireRequest;
  /** What is wrong with it, such as `query.limit is too large`. A valid request has none. */
  fault?: string;
}

export interface Plan {
  route: AppRoute;
  probes: Probe[];
  skipped: string[];
}

interface Candidate {
  fault: string;
  encode(): Promise<WireRequest>;
}

const TRIES = 5;
const PART_NAMES = { params: 'path', query: 'query', headers: 'header', body: 'body' } as const;

const keyOf = ({ url, headers, body }: WireRequest): string =>
  JSON.stringify([url, headers, body?.toString('latin1')]);

/** The first of each list, then the second of each, and so on. */
const interleave = <T>(lists: T[][]): T[] =>
  lists
    .flatMap((list) => list.map((item, rank) => ({ item, rank })))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);

/** Works out the requests for one route. */
export class Planner {
  readonly #probes = new Map<string, Probe>();
  readonly #skipped: string[] = [];
  readonly #accept: string;

  constructor(
    private readonly route: AppRoute,
    private readonly judge: RequestJudge,
    private readonly settings: RequestSettings,
  ) {
    const { bodies } = findResponse(route, usualStatus(route));
    this.#accept =
      bodies.length > 1 ? `${mediaTypeOf(chooseBody(bodies, '*/*'))}, */*;q=0.1` : '*/*';
  }

  async plan(): Promise<Plan> {
    const minimal = await this.#addValid('minimal');
    const full = await this.#addValid('full');
    const bases = [minimal, full].filter((values) => typeof values !== 'string');
    if (!bases[0]) this.#skipped.push(`no valid request could be made: ${minimal}`);
    else {
      if (typeof full === 'string')
        this.#skipped.push(`its optional fields were not sent: ${full}`);
      await this.#addMediaTypes(bases[0]);
      await this.#addInvalid(bases);
    }
    return { route: this.route, probes: [...this.#probes.values()], skipped: this.#skipped };
  }

  #encode(values: Values): Promise<WireRequest> {
    const accept = this.#accept;
    const headers = { ...(accept !== '*/*' && { accept }), ...values.headers };
    return toWire(this.route, { ...values, headers }, this.settings);
  }

  #add(probe: Probe): void {
    if (!this.#probes.has(keyOf(probe.request))) this.#probes.set(keyOf(probe.request), probe);
  }

  /** The values that were used, or why there are none. Not all that a schema takes survives the wire. */
  async #addValid(kind: 'minimal' | 'full'): Promise<Values | string> {
    const { route, settings } = this;
    let why = '';
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const random = new Random(`${settings.seed} ${routeLabel(route)} ${kind} ${attempt}`);
      try {
        const values = await validValues(route, settings, { random, minimal: kind === 'minimal' });
        const request = await this.#encode(values).catch((error: unknown) => {
          throw new Unsatisfiable(`the client cannot send it: ${messageOf(error)}`);
        });
        const verdict = await this.judge.verdictOn(route, request);
        if (verdict.is === 'valid') return (this.#add({ request }), values);
        why = verdict.why;
      } catch (error) {
        if (!(error instanceof Unsatisfiable)) throw error;
        why = error.message;
      }
    }
    return why;
  }

  async #addMediaTypes(values: Values): Promise<void> {
    const { bodies } = findResponse(this.route, usualStatus(this.route));
    for (const body of bodies.filter((one) => one !== chooseBody(bodies, '*/*'))) {
      const headers = { ...values.headers, accept: mediaTypeOf(body) };
      const request = await this.#encode({ ...values, headers });
      if ((await this.judge.verdictOn(this.route, request)).is === 'valid') this.#add({ request });
    }
  }

  /** Every field gets one fault before any gets a second, since the number of requests is bounded. */
  #candidates(values: Values): Candidate[] {
    const { route, settings } = this;
    const shapes: Record<keyof Values, Shape | undefined> = {
      params: readShape(route.pathParams, 'input'),
      query: readShape(route.query, 'input'),
      headers: { kind: 'object', properties: headerShapes(route, settings) },
      body: readShape((route as AppRouteMutation).body, 'input'),
    };
    const isJsonBody = requestMediaTypes(route).some((type) => isJsonType(essenceOf(type)));
    const fields = (Object.keys(shapes) as (keyof Values)[]).flatMap((part) => {
      const isText = part === 'body' ? !isJsonBody : part !== 'query' || !settings.jsonQuery;
      const all = shapes[part] ? mutationsOf(shapes[part], values[part], isText) : [];
      return all.slice(part === 'body' ? 0 : 1).map((mutations) =>
        mutations.map((mutation) => ({
          fault: `${[PART_NAMES[part], ...mutation.path].join('.')} ${mutation.fault}`,
          encode: () => this.#encode({ ...values, [part]: mutate(values[part], mutation) }),
        })),
      );
    });
    if (isJsonBody && shapes.body && shapes.body.kind !== 'any') {
      const encode = async (): Promise<WireRequest> => {
        const request = await this.#encode(values);
        const isJson = isJsonType(essenceOf(request.headers['content-type']));
        return isJson ? { ...request, body: Buffer.from('{"') } : request;
      };
      fields.push([{ fault: 'body is not JSON', encode }]);
    }
    return interleave(fields);
  }

  async #addInvalid(bases: Values[]): Promise<void> {
    const faults = new Set<string>();
    // A fault is best shown in the smallest request that has its field.
    const candidates = bases.flatMap((values) => this.#candidates(values));
    for (const { fault, encode } of candidates) {
      if (faults.has(fault)) continue;
      const request = await encode().catch(() => undefined);
      if (!request || (await this.judge.verdictOn(this.route, request)).is !== 'invalid') continue;
      if (faults.size === this.settings.maxInvalid) {
        this.#skipped.push(`invalid requests beyond the first ${faults.size}; see --max-invalid`);
        return;
      }
      faults.add(fault);
      this.#add({ request, fault });
    }
  }
}
