import type { Reactivity } from '../declare/types';
import { parseDelay } from './duration';
import { checkMembers } from './members';
import { isWithin, listFields, type DerivedNode, type FieldNode, type ObjectNode } from './nodes';

/** A field that travels as one piece (a scalar, list, schema or derived field), and when it does. */
export interface FieldModel {
  path: string;
  node: FieldNode;
  static: boolean;
  realtime: boolean;
  /** The polling interval. */
  intervalMs: number | undefined;
  events: string[];
}

type Modes = Partial<Pick<FieldModel, 'realtime' | 'intervalMs' | 'events'>>;

export const isClientDerived = (node: FieldNode): node is DerivedNode =>
  node.kind === 'derived' && node.layer === 'client';

/** Whether the event stream carries a field. */
export const isPushed = (field: FieldModel): boolean => field.realtime || field.events.length > 0;

const refreshes = (field: FieldModel): boolean => isPushed(field) || !!field.intervalMs;

function addModes(field: FieldModel, { realtime, intervalMs, events = [] }: Modes): void {
  if (field.static) return;
  field.realtime ||= !!realtime;
  if (intervalMs) field.intervalMs = Math.min(intervalMs, field.intervalMs ?? Infinity);
  field.events = [...new Set([...field.events, ...events])];
}

/** What the server derives travels with its dependencies; what the client derives needs them to travel. */
function followDependencies(fields: FieldModel[], derived: DerivedNode[]): void {
  const overlapping = (path: string): FieldModel[] =>
    fields.filter((field) => isWithin(field.path, path) || isWithin(path, field.path));
  const sourcesOf = (node: DerivedNode): FieldModel[] =>
    (node.dependencies ?? []).flatMap(overlapping);

  for (const node of derived.filter(isClientDerived).reverse()) {
    const field = fields.find((candidate) => candidate.node === node);
    if (field) for (const source of sourcesOf(node)) addModes(source, field);
  }
  for (const node of derived.filter(({ layer }) => layer !== 'client')) {
    for (const source of sourcesOf(node)) addModes(overlapping(node.path)[0]!, source);
  }
}

function checkLists(reactivity: Reactivity): void {
  checkMembers('reactivity', reactivity, ['realtime', 'static', 'polling', 'eventDriven']);
  for (const [mode, list = []] of Object.entries(reactivity)) {
    if (!Array.isArray(list)) throw new TypeError(`reactivity.${mode} must be a list`);
  }
  const { polling = [], eventDriven = [] } = reactivity;
  for (const item of polling) checkMembers('an item of polling', item, ['field', 'interval']);
  for (const item of eventDriven) checkMembers('an item of eventDriven', item, ['field', 'on']);
}

export function compileFields(
  shape: ObjectNode,
  derived: DerivedNode[],
  reactivity: Reactivity,
): FieldModel[] {
  checkLists(reactivity);
  const { realtime = [], static: fixed = [], polling = [], eventDriven = [] } = reactivity;
  const fields = listFields(shape, false)
    .filter(([, node]) => node.kind !== 'object' || !node.fields.size)
    .map(([path, node]): FieldModel => {
      return { path, node, static: false, realtime: false, intervalMs: undefined, events: [] };
    });

  function named(mode: string, path: string): FieldModel[] {
    const found = fields.filter((field) => isWithin(field.path, path));
    if (!found.length)
      throw new TypeError(`reactivity.${mode} names ${path}, which is not a field`);
    const { node } = found[0]!;
    if (mode !== 'static' && isClientDerived(node) && node.path === path && !node.dependencies) {
      throw new TypeError(`${path} is derived on the client, so ${mode} needs its dependencies`);
    }
    return found;
  }
  const mark = (mode: string, path: string, modes: Modes): void =>
    named(mode, path).forEach((field) => addModes(field, modes));

  for (const path of realtime) mark('realtime', path, { realtime: true });
  for (const { field, interval } of polling) {
    mark('polling', field, { intervalMs: parseDelay(`the interval of ${field}`, interval) });
  }
  for (const { field, on } of eventDriven) {
    if (!Array.isArray(on) || !on.length) throw new TypeError(`${field} needs a list of events`);
    mark('eventDriven', field, { events: on });
  }
  for (const field of fixed.flatMap((path) => named('static', path))) {
    if (refreshes(field)) throw new TypeError(`${field.path} cannot both be static and refresh`);
    field.static = true;
  }
  followDependencies(fields, derived);
  return fields.filter(({ node }) => !isClientDerived(node));
}
