import type { ContractModel, FieldNode, ObjectNode } from '@tenon/reactive';
import { commentText, key, literal, typeName } from './source-text';

interface Place {
  /** The inferred type of this place, for what only the compiler knows. */
  inferred: string;
  path: string[];
  indent: string;
}

function objectType({ fields }: ObjectNode, place: Place, model: ContractModel): string {
  const indent = `${place.indent}  `;
  const picked: string[] = [];
  const lines: string[] = [];
  for (const [name, node] of fields) {
    // Only its type says whether a schema's field is optional.
    if (node.kind === 'schema') {
      picked.push(literal(name));
      continue;
    }
    const path = [...place.path, name];
    const inferred = `${place.inferred}[${literal(name)}]`;
    const mark = node.kind === 'scalar' && node.optional ? '?' : '';
    if (model.deprecated.includes(path.join('.'))) lines.push(`${indent}/** @deprecated */`);
    lines.push(`${indent}${key(name)}${mark}: ${typeOf(node, { inferred, path, indent }, model)};`);
  }
  const own = lines.length ? `{\n${lines.join('\n')}\n${place.indent}}` : '{}';
  return picked.length ? `Pick<${place.inferred}, ${picked.join(' | ')}> & ${own}` : own;
}

function typeOf(node: FieldNode, place: Place, model: ContractModel): string {
  if (node.kind === 'object') return objectType(node, place, model);
  if (node.kind === 'array') {
    return `Array<${typeOf(node.item, { ...place, inferred: `${place.inferred}[number]` }, model)}>`;
  }
  if (node.kind !== 'scalar') return place.inferred;
  const type = node.type === 'URL' ? 'string' : node.type;
  return `${type}${node.nullable ? ' | null' : node.optional ? ' | undefined' : ''}`;
}

/** A contract's types for the front end. `imported` binds the contract to `contract`. */
export function writeTypes(model: ContractModel, imported: string): string {
  const name = typeName(model.name);
  const place = { inferred: 'tenon.ContractData<typeof contract>', path: [], indent: '' };
  const variables = `\nexport type ${name}Variables = tenon.MutationVariables<typeof contract>;\n`;
  return `import type * as tenon from 'tenon-rest/reactive';
import type ${imported};

/** ${commentText(`${model.intent || `The data of ${model.name}`}`)} */
export type ${name}Data = ${typeOf(model.shape, place, model)};

export type ${name}Params = tenon.ContractParams<typeof contract>;
${model.input ? variables : ''}`;
}
