import { childrenOf, isFunction, type Tree } from './tree.js';

/** Each use, in this part of a file, of a name that the file declares at its top level, or of a global one. */
export function usesIn(node: Tree): string[] {
  const uses: string[] = [];
  collect(node, uses);
  return uses;
}

function collect(node: Tree, uses: string[]): void {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') uses.push(node.name);
  const own = namesDeclaredBy(node);
  const inner = own.length > 0 ? [] : uses;
  for (const child of childrenOf(node)) if (!isOnlyAName(child, node)) collect(child, inner);
  if (inner !== uses) for (const name of inner) if (!own.includes(name)) uses.push(name);
}

function isOnlyAName(child: Tree, parent: Tree): boolean {
  if (parent.type === 'ImportDeclaration') return true;
  if (child === parent.property) return !parent.computed;
  return child === parent.exported || (child === parent.id && child.type === 'Identifier');
}

/** The names that hide those of the file inside this node. One that is missed only counts as a use too many. */
function namesDeclaredBy(node: Tree): string[] {
  if (isFunction(node)) return node.params.flatMap(namesIn);
  if (node.type === 'BlockStatement') return node.body.flatMap(namesIn);
  const head = node.type.startsWith('For') ? (node.init ?? node.left) : undefined;
  return head?.type === 'VariableDeclaration' ? namesIn(head) : [];
}

function namesIn(node: Tree): string[] {
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(namesIn);
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
      return namesIn(node.id);
    case 'Identifier':
      return [node.name];
    case 'AssignmentPattern':
      return namesIn(node.left);
    case 'RestElement':
      return namesIn(node.argument);
    case 'ObjectProperty':
      return namesIn(node.value);
    case 'ObjectPattern':
    case 'ArrayPattern':
      return childrenOf(node).flatMap(namesIn);
    default:
      return [];
  }
}
