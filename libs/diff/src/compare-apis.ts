import { LEVELS, type Change, type Flow, type Level, type RouteChange } from './change';
import { compareRequestBodies } from './operation/compare-bodies';
import { compareFacts, compareLifecycle, isPastSunset } from './operation/compare-facts';
import { compareParameters } from './operation/compare-parameters';
import { compareResponses } from './operation/compare-responses';
import { compareSecurity } from './operation/compare-security';
import type { Api, Operation } from './operation/operation';
import type { RouteComparison } from './operation/route-comparison';
import { SchemaComparer } from './schema/schema-comparer';

type Comparers = Record<Flow, Record<'json' | 'text', SchemaComparer>>;

const comparersFor = (flow: Flow): Comparers[Flow] => ({
  json: new SchemaComparer(flow, false),
  text: new SchemaComparer(flow, true),
});

const atMost = (level: Level, ceiling: Level): Level => (level === 'breaking' ? ceiling : level);

/** A route that is marked as a draft promises nothing yet. */
const ceilingOf = ({ node }: Operation): Level =>
  /^(draft|alpha)$/.test(String(node['x-stability-level'])) ? 'warning' : 'breaking';

function compareMessages(
  before: Operation,
  after: Operation,
  sender: 'client' | 'server',
  comparison: RouteComparison,
): void {
  const [old, current] = [before.messages?.[sender], after.messages?.[sender]];
  if (!old || !current) return;
  for (const name of new Set([...old.keys(), ...current.keys()])) {
    const place = { in: `${sender} message ${name}` };
    const [was, is] = [old.get(name), current.get(name)];
    if (was && is) comparison.compareSchemas(was, is, place);
    else if (is) comparison.report('message-added', 'safe', 'is new', place);
    else
      comparison.report(
        'message-removed',
        sender === 'client' ? 'breaking' : 'warning',
        'was removed',
        place,
      );
  }
}

function compareExchange(before: Operation, after: Operation, comparers: Comparers): RouteChange[] {
  const changes: RouteChange[] = [];
  const comparisonOf = (half: Flow, ceiling: Level = 'breaking'): RouteComparison => {
    const flow = (half === 'request') === after.isCallback ? 'response' : 'request';
    const report: RouteComparison['report'] = (kind, level, message, place) =>
      void changes.push({
        level: atMost(level, ceiling),
        code: `${half}-${kind}`,
        ...place,
        message,
      });
    return {
      flow,
      report,
      compareSchemas(old, current, place, asText) {
        for (const finding of comparers[flow][asText ? 'text' : 'json'].compare(old, current)) {
          const field = `${place.field ?? ''}${finding.field}`.replace(/^\./, '') || undefined;
          report(finding.kind, finding.level, finding.message, {
            ...place,
            field,
            schema: finding.schema,
          });
        }
      },
      isTypeOnly(part, isDescribed) {
        const [was, is] = [before, after].map(({ facts }) => !!facts?.typeOnly.includes(part));
        if (was !== is && isDescribed) {
          report(
            'not-compared',
            'warning',
            'cannot be compared: one side is only a TypeScript type',
            { in: part },
          );
        }
        return was! || is!;
      },
    };
  };
  compareParameters(before.parameters, after.parameters, comparisonOf('request'));
  compareRequestBodies(before, after, comparisonOf('request'));
  compareResponses(before, after, (ceiling) => comparisonOf('response', ceiling));
  compareMessages(before, after, 'client', comparisonOf('request'));
  compareMessages(before, after, 'server', comparisonOf('response'));
  return changes;
}

function removal(operation: Operation): RouteChange {
  if (operation.isCallback)
    return { level: 'warning', code: 'webhook-removed', message: 'was removed' };
  return isPastSunset(operation)
    ? { level: 'warning', code: 'route-retired', message: 'was removed after its sunset' }
    : { level: 'breaking', code: 'route-removed', message: 'was removed' };
}

function* serverChanges(before: Operation, after: Operation): Generator<RouteChange> {
  for (const url of after.servers.length ? before.servers : []) {
    if (after.servers.includes(url)) continue;
    yield { level: 'warning', code: 'server-removed', message: `is no longer served at ${url}` };
  }
}

/** Every change from one API to the next, route by route, the gravest of each route first. */
export function compareApis(before: Api, after: Api): Change[] {
  const comparers: Comparers = {
    request: comparersFor('request'),
    response: comparersFor('response'),
  };
  const changesOf = (old: Operation | undefined, current: Operation | undefined): RouteChange[] => {
    if (!old) return [{ level: 'safe', code: 'route-added', message: 'is new' }];
    if (!current) return [removal(old)];
    return [
      ...compareExchange(old, current, comparers),
      ...(current.isCallback
        ? []
        : compareSecurity(
            { requirements: old.security, schemes: before.schemes },
            { requirements: current.security, schemes: after.schemes },
          )),
      ...compareLifecycle(old, current),
      ...serverChanges(old, current),
      ...(old.facts && current.facts ? compareFacts(old.facts, current.facts) : []),
    ];
  };

  return [...new Set([...before.operations.keys(), ...after.operations.keys()])].flatMap(
    (address) => {
      const [old, current] = [before.operations.get(address), after.operations.get(address)];
      const { route, isCallback, messages } = (current ?? old)!;
      // A contract cannot have a webhook, nor a document a WebSocket, so neither has lost one.
      if (before.isContract !== after.isContract && (isCallback || messages)) return [];
      const ceiling = old ? ceilingOf(old) : 'breaking';
      const distinct = new Map(
        changesOf(old, current).map((change) => [JSON.stringify(change), change]),
      );
      return [...distinct.values()]
        .map(({ level, code, ...rest }) => ({
          level: atMost(level, ceiling),
          code,
          route,
          ...rest,
        }))
        .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
    },
  );
}
