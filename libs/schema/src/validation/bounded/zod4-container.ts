import type { MaybePromise } from '../../maybe-promise';
import { BUDGET } from './budget';
import { MemberLoop, type Member } from './member-loop';
import { growthOf, kindOf, mapLinks, needsGuard, needsLoop } from './zod-graph';
import {
  rebuild,
  withRun,
  type Context,
  type Issue,
  type Payload,
  type Schema,
} from './zod4-internals';

const NO_ISSUES: Issue[] = [];

/** The loop of one container. Zod 4 reads each member's result as soon as it has it. */
class Zod4Loop extends MemberLoop<Payload, Payload> {
  /** How many of a list's repeated items have been met. */
  items = 0;
  #lateItems: Payload[] | undefined;

  constructor(
    readonly payload: Payload,
    readonly context: Context,
  ) {
    super(context[BUDGET]!);
  }

  /** The container's output is left with gaps, so no check of the user's may run on it. */
  abort(): void {
    (this.fault as Issue).continue = false;
  }

  /** A list can hold too many items for a promise each, so the first one fills in all their places. */
  postponeItem(member: Zod4Member, input: Payload, index: number): MaybePromise<Payload> {
    const result = this.postpone(member, input);
    if ((this.#lateItems ??= []).push(result) > 1) return result;
    return this.#whenFinished(() => {
      this.#lateItems!.forEach(({ value, issues }, offset) => {
        (this.payload.value as unknown[])[index + offset] = value;
        for (const issue of issues) {
          issue.path = [index + offset, ...(issue.path ?? [])];
          this.payload.issues.push(issue);
        }
      });
      return { value: result.value, issues: [] };
    });
  }

  postponeEntry(member: Zod4Member, input: Payload): Promise<Payload> {
    const result = this.postpone(member, input);
    return this.#whenFinished(() => result);
  }

  #whenFinished(give: () => Payload): Promise<Payload> {
    return this.finished!.then(() => {
      if (this.isOver) this.abort();
      return give();
    });
  }
}

type Zod4Member = Member<Payload, Payload, Zod4Loop>;

/**
 * Copies an array, object, record or the like, with a guard before each member through which it
 * grows. In an intersection, the other side may take a key that a record refuses.
 */
export function copyContainer(
  schema: Schema,
  bounded: (child: object) => Schema,
  isInIntersection: boolean,
): Schema {
  const { def } = schema._zod;
  /** Zod's compiled code may run a member by itself, in a context of its own. */
  let loop: Zod4Loop | undefined;

  /** A record tries a key as a number too, and may let a stray one pass, so only its issue tells. */
  const guardKey = (key: Schema): Schema =>
    withRun(key, (payload, context) => {
      if (loop?.context !== context) return key._zod.run(payload, context);
      const { issues } = loop.payload;
      const last = issues[issues.length - 1];
      if (last?.code === 'invalid_key' && !isInIntersection) loop.fail([last]);
      return loop.isOver ? payload : key._zod.run(payload, context);
    });

  const guard = (child: object, link: string): Schema => {
    const inner = bounded(child);
    if (!needsGuard(def, link, child)) return inner;
    if (link === 'keyType' && kindOf(def) === 'record') return guardKey(inner);
    const member: Zod4Member = {
      run: (payload, { context }) => inner._zod.run(payload, context),
      faultsOf: ({ issues }) => (issues.length ? issues : undefined),
      skipped: () => ({ value: undefined, issues: NO_ISSUES }),
    };
    const isItem = link === 'element' || link === 'rest';
    const firstIndex = (def.items as unknown[] | undefined)?.length ?? 0;
    const internals = inner._zod;
    return withRun(inner, (payload, context) => {
      // Zod overlooks the issues of some members that are absent.
      const isAbsent = !isItem && payload.value === undefined;
      if (loop?.context !== context || isAbsent) return internals.run(payload, context);
      if (isItem) loop.items++;
      if (loop.isCalm) {
        // This is the whole way of a valid request, so it is kept short.
        const result = internals.run(payload, context);
        const isValid = (result as Partial<Payload>).issues?.length === 0;
        return isValid ? result : loop.observe(member, payload, result);
      }
      if (loop.isOver) {
        loop.abort();
        return member.skipped();
      }
      if (!loop.mustPostpone) return loop.start(member, payload);
      return isItem
        ? loop.postponeItem(member, payload, firstIndex + loop.items - 1)
        : loop.postponeEntry(member, payload);
    });
  };

  const changes = mapLinks(def, guard);
  if (kindOf(def) === 'object') changes.shape = mapShape(def.shape as Shape, guard);
  const container = rebuild(schema, changes);
  if (!needsLoop(schema)) return container;
  return withRun(container, (payload, context) => {
    if (!context[BUDGET]) return schema._zod.run(payload, context);
    const outer = loop;
    loop = new Zod4Loop(payload, context);
    try {
      return container._zod.run(payload, context);
    } finally {
      loop = outer;
    }
  });
}

type Shape = Record<PropertyKey, object>;

/** A property that may lead back to its object is copied when it is first read. */
function mapShape(shape: Shape, replace: (child: object, link: string) => Schema): Shape {
  const result: Shape = {};
  for (const key of Reflect.ownKeys(shape)) {
    const child = shape[key]!;
    let copy: Schema | undefined;
    const get = (): Schema => (copy ??= replace(child, 'shape'));
    const member = growthOf(child) === 'deep' ? { get } : { value: get() };
    Object.defineProperty(result, key, { ...member, enumerable: true });
  }
  return result;
}
