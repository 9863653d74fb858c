// A lazy schema's getter may build a new schema on each call, and that may hold new lazy schemas:
// `const tree = () => z.object({ child: z.lazy(() => tree()) })` never meets a schema twice. Lazy
// schemas that exist before anything is read are finite, so only those made on the way are limited.
import { isPromise } from '../maybe-promise';
import { isSchema } from '../validation/validate';
import { isValibot, valibotParts } from './read-valibot';
import { isZod3, isZod4, zodDefinition, zodParts } from './zod-internals';

type Getter = () => unknown;

/** Where a getter stands among all that one getter of the author's has led to being made. */
interface Descent {
  generation: number;
  family: { size: number };
}

const MAX_GENERATIONS = 100;
const MAX_FAMILY_SIZE = 500;

const descents = /* @__PURE__ */ new WeakMap<Getter, Descent>();
/** Keeping a getter's first result lets a cycle be seen. */
const targets = /* @__PURE__ */ new WeakMap<Getter, object>();

function contentsOf(schema: unknown): { getter?: Getter; parts: unknown[] } {
  if (!isSchema(schema)) return { parts: [] };
  if (isValibot(schema)) return { getter: schema.getter, parts: valibotParts(schema) };
  if (!isZod4(schema) && !isZod3(schema)) return { parts: [] };
  const def = zodDefinition(schema);
  return { getter: def.getter, parts: zodParts(def) };
}

/** The getters that differ between two results of one getter, and so are made by calling it. */
function gettersMadeAnew(first: unknown, second: unknown, seen = new Set<unknown>()): Getter[] {
  if (first === second || seen.has(first)) return [];
  seen.add(first);
  const [own, twin] = [contentsOf(first), contentsOf(second)];
  if (own.getter) return own.getter === twin.getter ? [] : [own.getter];
  return own.parts.flatMap((part, index) => gettersMadeAnew(part, twin.parts[index], seen));
}

/** The schema that a getter gives, the same one each time; or else what keeps it from being read. */
export function targetOf(getter: Getter): object | string {
  const known = targets.get(getter);
  if (known) return known;
  const { generation, family } = descents.get(getter) ?? { generation: 0, family: { size: 0 } };
  if (generation > MAX_GENERATIONS || family.size > MAX_FAMILY_SIZE) {
    return 'a schema that builds itself anew at each level';
  }
  const target = getter();
  if (isPromise(target)) {
    target.then(undefined, () => {});
    return 'a schema that is loaded asynchronously';
  }
  if (!isSchema(target)) throw new Error('a lazy schema has no target yet');
  const made = gettersMadeAnew(target, getter());
  for (const child of made) descents.set(child, { generation: generation + 1, family });
  if (made.length) family.size++;
  targets.set(getter, target);
  return target;
}
