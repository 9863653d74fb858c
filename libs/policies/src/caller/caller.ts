// Who the caller is. Whatever is stored for one caller, or shared between its requests, asks here.
import type { MiddlewareRequest } from '@tenon/server';
import { hashParts } from '../hash';
import { readContextFacts, type ContextFacts, type SealedValue } from './context-facts';
import { credentialsOf, maySignIn, readRequestFacts, type SentParts } from './request-facts';
import { nameByScope, type Scope } from './scope';

/** Numbers objects, so that a later request can be seen to hold the very same ones. */
export class ObjectRegistry {
  readonly #numbers = new WeakMap<object, number>();
  #count = 0;
  #id: string | undefined;

  /** Made when first needed, as some runtimes give no random values while a module loads. */
  get id(): string {
    return (this.#id ??= crypto.randomUUID());
  }

  describe(sealed: SealedValue[]): unknown[] {
    return sealed.map(({ path, value }) => {
      if (!this.#numbers.has(value)) this.#numbers.set(value, this.#count++);
      return [path, this.id, this.#numbers.get(value)];
    });
  }
}

/** Even the same object may answer for another caller each time, so being the same proves nothing. */
const hidesCaller = ({ sealed, hasPerson }: ContextFacts): boolean =>
  sealed.some(
    ({ role }) =>
      role === 'caller' || role === 'sign-in' || (role === 'part of caller' && !hasPerson),
  );

const sharedObjects = new ObjectRegistry();

/**
 * The name under which a value may be cached for a request's caller, or shared with its other
 * requests. It is `undefined` where callers cannot be told apart, and nothing may then be shared.
 * `sent` can leave out the headers and query parameters that the feature accounts for itself.
 */
export async function sharingKeyOf<TContext>(
  request: MiddlewareRequest<TContext>,
  scope: Scope<TContext> | undefined,
  sent: Partial<Pick<SentParts, 'headers' | 'query'>> = {},
): Promise<string | undefined> {
  const name = await nameByScope(request, scope);
  if (name !== undefined) return name;
  const context = readContextFacts(request.context as object, { withState: true });
  if (hidesCaller(context)) return undefined;
  const { headers = request.headers, query = request.query } = sent;
  return hashParts(
    credentialsOf(request),
    readRequestFacts({ route: request.route, headers, query }),
    context.names,
    context.relations,
    context.hints,
    sharedObjects.describe(context.sealed),
  );
}

/**
 * What a record keeps of its caller, to compare a later request with. It holds only hashes, so a
 * change in what they cover changes the stored format.
 */
export interface CallerTraits {
  /** The host, and the headers and query parameters that are named like a sign-in. */
  sentNames: string;
  /** Where the context has ids of users and tenants, and what they are. */
  contextPaths: string;
  contextNames: string;
  /** The context's other ids, such as `user.tenantId`. */
  relations: string;
  /** Each id on its own, if one is a person's and there are few. */
  personIds?: string[];
  hasPerson: boolean;
  /** The other headers. */
  sentHints: string;
  /** Whether the request itself can name its caller. */
  maySignIn: boolean;
  contextHints: string;
  /** The context's sealed values, which only the registry that numbered them can compare. */
  sealed?: { registry: string; objects: string; areServices: boolean };
  isHidden?: boolean;
}

const MAX_PERSON_IDS = 32;

/** `comparesQuery` says that the feature notices a changed query by itself. */
export async function traitsOf(
  request: MiddlewareRequest<unknown>,
  registry: ObjectRegistry,
  { comparesQuery = false } = {},
): Promise<CallerTraits> {
  const sent = readRequestFacts(request);
  const context = readContextFacts(request.context as object);
  const { hasPerson } = context;
  // Beside a person's id, they are that person's tools: a transaction, a translator, a loader.
  const sealed = hasPerson ? [] : context.sealed;
  const [sentNames, sentHints, contextPaths, contextNames, relations, contextHints] =
    await Promise.all([
      hashParts(sent.names),
      hashParts(sent.hints.filter(([place]) => place === 'header' || !comparesQuery)),
      hashParts(context.names.map(([path]) => path)),
      hashParts(context.names),
      hashParts(context.relations),
      hashParts(context.hints),
    ]);
  const traits: CallerTraits = {
    sentNames,
    contextPaths,
    contextNames,
    relations,
    hasPerson,
    sentHints,
    maySignIn: maySignIn(request, sent),
    contextHints,
  };
  const ids = [...context.names, ...context.relations];
  if (hasPerson && ids.length <= MAX_PERSON_IDS) {
    traits.personIds = await Promise.all(ids.map((id) => hashParts(id)));
  }
  if (hidesCaller(context)) traits.isHidden = true;
  if (sealed.length) {
    traits.sealed = {
      registry: registry.id,
      objects: await hashParts(registry.describe(sealed)),
      areServices: sealed.every(({ role }) => role === 'service'),
    };
  }
  return traits;
}

/** What is the same for all requests of one caller, and differs for a plainly different one. */
export const nameOf = ({ sentNames, contextNames }: CallerTraits): string[] => [
  sentNames,
  contextNames,
];

function haveSameObjects({ sealed: a }: CallerTraits, { sealed: b }: CallerTraits): boolean {
  if (!a || !b) return a === b;
  // Each process has its own database pool.
  return a.registry === b.registry ? a.objects === b.objects : a.areServices && b.areServices;
}

/** Whether two contexts can be seen to agree in all that could tell callers apart. */
export const haveSameContext = (a: CallerTraits, b: CallerTraits): boolean =>
  a.contextHints === b.contextHints && !a.isHidden && !b.isHidden && haveSameObjects(a, b);

export type Likeness = 'same' | 'different' | 'in doubt';

/** As when a first payment gives its user a `stripeCustomerId`. */
const hasOnlyGainedIds = (now: CallerTraits, earlier: CallerTraits): boolean =>
  earlier.personIds?.every((id) => now.personIds?.includes(id)) ?? false;

/** Whether two requests with the same credentials come from one caller. */
export function compareCallers(now: CallerTraits, earlier: CallerTraits): Likeness {
  const agreeIn = (...traits: (keyof CallerTraits)[]): boolean =>
    traits.every((trait) => now[trait] === earlier[trait]);
  if (!agreeIn('sentNames')) return 'different';
  // A user whom only one of them has may have been made, or removed, by the first attempt.
  if (agreeIn('contextPaths') && !agreeIn('contextNames')) return 'different';
  if (!agreeIn('sentHints')) return 'in doubt';

  const haveSameIds = agreeIn('contextNames', 'relations');
  if (!now.maySignIn) return haveSameIds && haveSameContext(now, earlier) ? 'same' : 'in doubt';
  if (!haveSameIds && !hasOnlyGainedIds(now, earlier)) return 'in doubt';
  // Many callers may share a sign-in, such as a gateway's token, so the context must agree too.
  return now.hasPerson || agreeIn('contextHints') ? 'same' : 'in doubt';
}
