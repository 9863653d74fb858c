import { entriesOf, nodeOf, type Node } from '@tenon/loader';
import type { RouteChange } from '../change';
import type { Api, Requirement } from './operation';

interface Side {
  requirements: Requirement[];
  schemes: Api['schemes'];
}

/** What a scheme puts on the wire. */
function credentialOf({ type, in: place, name, scheme }: Node = {}): string {
  if (type === 'apiKey')
    return `${place} ${place === 'header' ? String(name).toLowerCase() : name}`;
  return type === 'http' ? `http ${String(scheme).toLowerCase()}` : String(type);
}

/** The old scheme that a new one carries on, under its own name or another. */
function formerName(
  name: string,
  held: Requirement,
  before: Side,
  after: Side,
): string | undefined {
  const credential = credentialOf(after.schemes.get(name));
  // Of a scheme that one side fails to declare, only the name is known.
  if (held.has(name) && !(before.schemes.has(name) && after.schemes.has(name))) return name;
  return [...held.keys()].find((old) => {
    const areBothKept = old !== name && before.schemes.has(name) && after.schemes.has(old);
    return !areBothKept && credentialOf(before.schemes.get(old)) === credential;
  });
}

/** The scopes that a client which meets `held` lacks for `asked`; nothing if it lacks a scheme. */
function missingScopes(
  held: Requirement,
  asked: Requirement,
  before: Side,
  after: Side,
): string[] | undefined {
  const missing: string[] = [];
  for (const [name, scopes] of asked) {
    const old = formerName(name, held, before, after);
    if (old === undefined) return undefined;
    missing.push(...scopes.filter((scope) => !held.get(old)!.includes(scope)));
  }
  return missing;
}

function describe(requirement: Requirement, { schemes }: Side): string {
  const parts = [...requirement].map(([name, scopes]) => {
    const details = [credentialOf(schemes.get(name)), ...scopes];
    return `${name} (${details.join(', ')})`;
  });
  return parts.join(' with ') || 'no credentials';
}

function* compareFlows(name: string, before: Node, after: Node): Generator<RouteChange> {
  const at = { in: 'security', field: name };
  const addresses: [Node, Node][] = [[before, after]];
  for (const [flow, old] of entriesOf(before.flows)) {
    const current = nodeOf(after.flows)[flow];
    if (current) addresses.push([nodeOf(old), nodeOf(current)]);
    else
      yield {
        level: 'breaking',
        code: 'security-flow-removed',
        ...at,
        message: `the ${flow} flow was removed`,
      };
  }
  for (const [old, current] of addresses) {
    for (const key of Object.keys(old).filter(
      (each) => each.endsWith('Url') && old[each] !== current[each],
    )) {
      const message = `${key} changed from ${old[key]} to ${current[key] ?? 'none'}`;
      yield { level: 'warning', code: 'security-url-changed', ...at, message };
    }
  }
}

/** Every way in which a client could sign in must still be enough. */
export function* compareSecurity(before: Side, after: Side): Generator<RouteChange> {
  const at = { in: 'security' };
  for (const held of before.requirements) {
    const [best] = after.requirements
      .map((asked) => ({ asked, missing: missingScopes(held, asked, before, after) }))
      .filter(({ missing }) => missing)
      .sort((a, b) => a.missing!.length - b.missing!.length);
    if (!best) {
      const now = after.requirements.map((asked) => describe(asked, after)).join(' or ');
      const message = held.size
        ? `no longer takes ${describe(held, before)}; it needs ${now}`
        : `now needs ${now}`;
      yield {
        level: 'breaking',
        code: held.size ? 'security-option-removed' : 'security-added',
        ...at,
        message,
      };
      continue;
    }
    for (const scope of best.missing!) {
      yield {
        level: 'breaking',
        code: 'security-scope-added',
        ...at,
        message: `now needs the scope ${scope}`,
      };
    }
    for (const name of best.asked.keys()) {
      const old = formerName(name, held, before, after)!;
      yield* compareFlows(name, before.schemes.get(old) ?? {}, after.schemes.get(name) ?? {});
    }
  }

  for (const asked of after.requirements) {
    const wasEnough = before.requirements.some(
      (held) => missingScopes(asked, held, after, before)?.length === 0,
    );
    if (!wasEnough) {
      yield {
        level: 'safe',
        code: 'security-option-added',
        ...at,
        message: `now takes ${describe(asked, after)}`,
      };
    }
  }
}
