import { entriesOf, listOf, METHODS, nodeOf, type ApiDocument, type Node } from '@tenon/loader';
import { isPlainObject } from '@tenon/schema';
import { follow } from '../references';
import { textOf } from '../schema/annotations';
import type { Warn, Warnings } from '../warnings';

export interface Operation {
  /** In upper case. */
  method: string;
  /** Its key in `paths`. A webhook or callback has its name here. */
  key: string;
  node: Node;
  /** Its own and its path's, with references followed. */
  parameters: Node[];
  /** A webhook or callback: a request that the API sends. */
  isOutgoing: boolean;
  warn: Warn;
}

/** An operation's parameter replaces its path's of the same name. */
function mergeParameters(nodes: Node[]): Node[] {
  const named = nodes
    .filter(({ name }) => typeof name === 'string' || typeof name === 'number')
    .map((node): [string, Node] => {
      const name = node.in === 'header' ? String(node.name).toLowerCase() : String(node.name);
      return [JSON.stringify([node.in, name]), { ...node, name }];
    });
  return [...new Map(named).values()];
}

/** Every operation of a document, in its order. */
export function listOperations(document: ApiDocument, warnings: Warnings): Operation[] {
  const operations: Operation[] = [];
  const addPath = (key: string, value: unknown, isOutgoing: boolean): void => {
    const item = follow(value, document, warnings.at(key));
    for (const [name, node] of Object.entries(item)) {
      if (!METHODS.includes(name) || !isPlainObject(node)) continue;
      const method = name.toUpperCase();
      const warn = warnings.at(`${method} ${key}`);
      const declared = [...listOf(item.parameters), ...listOf(node.parameters)];
      const parameters = mergeParameters(declared.map((one) => follow(one, document, warn)));
      const summary = textOf(node.summary) ?? item.summary;
      const description = textOf(node.description) ?? item.description;
      operations.push({
        method,
        key,
        node: { ...node, summary, description },
        parameters,
        isOutgoing,
        warn,
      });

      if (isOutgoing)
        warn('webhooks and callbacks are exported as `webhooks`, apart from `contract`');
      if (listOf(node.servers ?? item.servers).length)
        warn("an operation's own servers are left out");
      for (const [callback, targets] of isOutgoing ? [] : entriesOf(node.callbacks)) {
        for (const [, target] of entriesOf(follow(targets, document, warn)))
          addPath(callback, target, true);
      }
    }
  };
  for (const [key, item] of entriesOf(document.root.paths)) addPath(key, item, false);
  for (const [name, item] of Object.entries(nodeOf(document.root.webhooks)))
    addPath(name, item, true);
  return operations;
}
