import type { Direction, Shape } from '@tenon/core';
import type { JsonSchema } from '../json';
import { Components } from './components';
import type { Dialect } from './dialect';
import { ShapeWriter } from './shape-writer';

/** One shape outside any document, with the schemas that it refers to under `#/components/schemas/`. */
export function shapeToSchema(
  shape: Shape,
  {
    direction,
    dialect = '3.1',
    label = 'the schema',
  }: { direction: Direction; dialect?: Dialect; label?: string },
): { schema: JsonSchema; schemas: Record<string, JsonSchema> } {
  const components = new Components(dialect);
  const site = { direction, label, path: '', suggestedName: 'Schema', titles: 'share' } as const;
  const schema = new ShapeWriter(dialect, components).write(shape, site);
  return { schema, schemas: components.finish([]) };
}
