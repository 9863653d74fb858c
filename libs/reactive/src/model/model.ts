import type {
  Constraints,
  ContractDefinition,
  FallbackStrategy,
  Versioning,
} from '../declare/types';
import { FIELDS_PARAM, STREAM_NAME } from '../wire/names';
import { orderDerived } from './derived-order';
import { parseDelay, parseDuration } from './duration';
import { checkMembers } from './members';
import { listFields, parseObject, type DerivedNode, type ObjectNode } from './nodes';
import { compileFields, type FieldModel } from './reactivity';

/** A contract, checked and compiled. The client, the server and the tools all work from it. */
export interface ContractModel {
  name: string;
  intent: string | undefined;
  shape: ObjectNode;
  /** Absent when params pass as strings. */
  params: ObjectNode | undefined;
  input: ObjectNode | undefined;
  /** The fields that travel, so none that the client derives. */
  fields: FieldModel[];
  /** Each comes after those that it says it depends on. */
  derived: DerivedNode[];
  latency: { maxMs: number; fallback: FallbackStrategy | undefined } | undefined;
  freshnessMs: number | undefined;
  /** From 0 to 1. */
  availability: number | undefined;
  /** `'0'` for a contract that declares none. */
  version: string;
  deprecated: readonly string[];
  migration: Versioning['migration'];
}

type ConstraintsModel = Pick<ContractModel, 'latency' | 'freshnessMs' | 'availability'>;

// prettier-ignore
const DEFINITION_MEMBERS = [
  'name', 'intent', 'params', 'input', 'shape', 'constraints', 'reactivity', 'versioning',
];

function compileConstraints(constraints: Constraints): ConstraintsModel {
  checkMembers('constraints', constraints, ['latency', 'freshness', 'availability']);
  const { latency, freshness, availability } = constraints;
  if (latency && typeof latency !== 'object') {
    throw new TypeError("latency must be a limit such as max('100ms')");
  }
  if (latency && ![undefined, 'cachedVersion', 'error'].includes(latency.fallback)) {
    throw new TypeError(`fallback must be 'cachedVersion' or 'error', not '${latency.fallback}'`);
  }
  const percent = Number(/^([\d.]+)%$/.exec(`${availability}`)?.[1]);
  if (availability !== undefined && !(percent <= 100)) {
    throw new TypeError(`availability must be a percentage such as '99.9%', not ${availability}`);
  }
  const maxAge = typeof freshness === 'object' ? freshness.max : freshness;
  return {
    latency: latency && {
      maxMs: parseDelay('latency', latency.max),
      fallback: latency.fallback,
    },
    freshnessMs: maxAge === undefined ? maxAge : parseDuration('freshness', maxAge),
    availability: availability && Number(`${percent}e-2`),
  };
}

function compile(definition: ContractDefinition): ContractModel {
  checkMembers('the definition', definition, DEFINITION_MEMBERS);
  const { name, intent, versioning = { version: '0' } } = definition;
  checkMembers('versioning', versioning, ['version', 'deprecated', 'migration']);
  const { version, deprecated = [], migration } = versioning;
  const shape = parseObject(definition.shape, '', true);
  const params = definition.params && parseObject(definition.params, 'params', false);
  const input = definition.input && parseObject(definition.input, 'input', false);
  const derived = orderDerived(shape);

  if (params?.fields.has(FIELDS_PARAM)) throw new TypeError(`params.${FIELDS_PARAM} is reserved`);
  const clash = [...(input?.fields.keys() ?? [])].find((key) => params?.fields.has(key));
  if (clash) throw new TypeError(`${clash} is in both params and input`);
  if (typeof version !== 'string' || !version) throw new TypeError('version must be text');
  const paths = new Map(listFields(shape, true));
  const unknown = deprecated.find((path) => !paths.has(path));
  if (unknown) throw new TypeError(`versioning.deprecated names ${unknown}, which is not a field`);

  return {
    ...{ name, intent, shape, params, input, derived, version, deprecated, migration },
    fields: compileFields(shape, derived, definition.reactivity ?? {}),
    ...compileConstraints(definition.constraints ?? {}),
  };
}

export function compileModel(definition: ContractDefinition): ContractModel {
  const name: unknown = definition?.name;
  const isReserved = `${name}`.toLowerCase() === STREAM_NAME || `${name}` in Object.prototype;
  if (typeof name !== 'string' || !/^[a-z][\w-]*$/i.test(name) || isReserved) {
    throw new TypeError(
      `A contract cannot be named ${JSON.stringify(name)}. Start with a letter, go on with letters, digits, _ or -, and avoid '${STREAM_NAME}'.`,
    );
  }
  try {
    return compile(definition);
  } catch (error) {
    throw new TypeError(`Contract ${name}: ${(error as Error).message}`, { cause: error });
  }
}

/** Whether one version comes before another. Runs of digits compare as numbers. */
export const isOlderVersion = (version: string, than: string): boolean =>
  version.localeCompare(than, 'en', { numeric: true }) < 0;
