import { render } from '../code/code';
import type { Declaration } from './plan';
import { writeType } from './write-type';
import { writeZod, type WriteContext } from './write-zod';

/** A named schema, and its type under the same name. */
export function writeDeclaration(
  declaration: Declaration,
  settings: Pick<WriteContext, 'plan' | 'keepsExtras'>,
): string {
  const { definition, identifier: name, id, isRecursive, ...use } = declaration;
  const context: WriteContext = {
    ...settings,
    ...use,
    warn: definition.warn,
    inside: declaration,
  };
  const shape = definition.reference.resolve();
  const schema = writeZod(shape, context, { id, isWhole: true });
  const statements = isRecursive
    ? [
        [`export type ${name} = `, writeType(shape, context), ';'],
        [`export const ${name}: z.ZodType<${name}, ${name}> = `, schema, ';'],
      ]
    : [[`export const ${name} = `, schema, ';'], `export type ${name} = z.infer<typeof ${name}>;`];
  return statements.map(render).join('\n');
}
