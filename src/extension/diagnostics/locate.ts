import type { Node } from '@babel/types';
import type { Failure } from '../../protocol/index.js';
import { descendants, nameOf } from '../lenses/bindings.js';
import { findObjective, parseProblem } from '../lenses/find-objective.js';
import { fieldsNamedIn } from './named-fields.js';

function findField(root: Node, name: string): Node | undefined {
  return descendants(root).find(
    (node: Node): boolean =>
      (node.type === 'ObjectProperty' || node.type === 'ObjectMethod') && nameOf(node.key) === name,
  );
}

/**
 * Where in the source to show a failure whose stack does not say: an invalid problem's points only at
 * `defineProblem`, and a wrong return value has none. Nothing where the failure's own place is the best.
 */
export function locateInSource({ kind, message, line }: Failure, source: string): number | undefined {
  const tree = kind === 'invalid' ? parseProblem(source) : undefined;
  let found: Node | undefined;
  if (tree) {
    for (const name of fieldsNamedIn(message)) {
      found = findField(found ?? tree, name) ?? findField(tree, name) ?? found;
    }
  }
  return found?.start ?? (line === undefined ? findObjective(source) : undefined);
}
