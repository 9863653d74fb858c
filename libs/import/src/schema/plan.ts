import type { Shape } from '@tenon/schema';
import { claimName } from '@tenon/open-api';
import { claimSchemaName } from '../code/names';
import { definitionOf, type Definition } from './definitions';
import { dependencyOrder, nodesOnCycles, reachable, reversed } from './graph';
import { baseOf } from './merge';
import { isOneWay, mapChildren, type Flow } from './shapes';

/** How a schema is used. */
export interface Use {
  /** None, for a component that no operation uses. */
  flow: Flow | undefined;
  /** Whether an absent value becomes its default. Otherwise the default only documents. */
  fillsDefaults: boolean;
  /** Whether `format: binary` means bytes. In JSON or a URL it can only be text. */
  carriesBytes: boolean;
}

/** One `const` of the output. */
export interface Declaration extends Use {
  definition: Definition;
  identifier: string;
  /** Its name among the components of a document. */
  id: string;
  isRecursive: boolean;
  /** Its place in the output. */
  index: number;
}

export interface Plan {
  declarations: Declaration[];
  declarationFor(definition: Definition, flow: Flow | undefined): Declaration;
}

/** What a shape holds, short of what it refers to. */
function survey(root: Shape): { needs: Set<Definition>; differsByFlow: boolean } {
  const found = { needs: new Set<Definition>(), differsByFlow: false };
  const visit = (shape: Shape): Shape => {
    const reference = shape.kind === 'object' ? baseOf(shape) : shape;
    if (reference?.kind === 'lazy') found.needs.add(definitionOf(reference));
    if (shape.kind === 'object')
      found.differsByFlow ||= Object.values(shape.properties).some(
        (one) => !one.optional && isOneWay(one),
      );
    return mapChildren(shape, visit);
  };
  visit(root);
  return found;
}

/**
 * Orders and names the definitions. One that requests and responses both use is declared twice if
 * they must see it differently, because a required property is `readOnly` or `writeOnly`.
 */
export function planDeclarations(
  definitions: Iterable<Definition>,
  uses: [Shape, Use][],
  identifiers: Set<string>,
): Plan {
  const surveys = new Map<Definition, ReturnType<typeof survey>>();
  for (const one of definitions) surveys.set(one, survey(one.reference.resolve()));
  const all = [...surveys.keys()];
  const needs = (definition: Definition): Set<Definition> => surveys.get(definition)!.needs;
  const usedWhere = (test: (use: Use) => boolean): Set<Definition> =>
    reachable(
      uses.flatMap(([shape, use]) => (test(use) ? [...survey(shape).needs] : [])),
      needs,
    );

  const order = dependencyOrder(all, needs);
  const recursive = nodesOnCycles(order, needs);
  const inRequests = usedWhere(({ flow }) => flow === 'request');
  const inResponses = usedWhere(({ flow }) => flow === 'response');
  const unfilled = usedWhere(({ fillsDefaults }) => !fillsDefaults);
  const withBytes = usedWhere(({ carriesBytes }) => carriesBytes);
  // A recursive schema has one written type, so its input and output must be the same.
  const underRecursive = reachable(recursive, needs);
  const differing = reachable(
    all.filter((one) => surveys.get(one)!.differsByFlow),
    reversed(all, needs),
  );

  const ids = new Set<string>();
  const name = (wanted: string): Pick<Declaration, 'id' | 'identifier'> => {
    const identifier = claimSchemaName(wanted, identifiers);
    return { identifier, id: claimName(wanted || identifier, ids) };
  };
  // The document's own names are claimed before any that is made up.
  const names = new Map(all.map((definition) => [definition, name(definition.name)]));

  const variants = new Map<Definition, Declaration[]>();
  let index = 0;
  for (const definition of order) {
    const flows: (Flow | undefined)[] = [];
    if (inResponses.has(definition)) flows.push('response');
    if (inRequests.has(definition) && (!flows.length || differing.has(definition)))
      flows.push('request');
    const declare = (flow: Flow | undefined, place: number): Declaration => ({
      ...(place ? name(`${definition.name}Input`) : names.get(definition)!),
      definition,
      flow,
      fillsDefaults:
        flow === 'request' && !unfilled.has(definition) && !underRecursive.has(definition),
      carriesBytes: !flow || withBytes.has(definition),
      isRecursive: recursive.has(definition),
      index: index++,
    });
    variants.set(definition, (flows.length ? flows : [undefined]).map(declare));
  }
  return {
    declarations: [...variants.values()].flat(),
    declarationFor: (definition, flow) =>
      variants.get(definition)!.at(flow === 'request' ? -1 : 0)!,
  };
}
