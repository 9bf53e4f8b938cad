/** A node of Babel's syntax tree, with only the fields that bear on what the code does. */
export interface Tree {
  type: string;
  // biome-ignore lint/suspicious/noExplicitAny: the fields depend on the type, as Babel documents them.
  [field: string]: any;
}

export function isTree(value: unknown): value is Tree {
  return typeof (value as Tree | null | undefined)?.type === 'string';
}

export function childrenOf(node: Tree): Tree[] {
  return Object.values(node).flat().filter(isTree);
}

export function isFunction({ type }: Tree): boolean {
  return /Function(Declaration|Expression)$|Method$/.test(type);
}

/** The node and all below it, without the insides of the functions in it. */
export function outsideFunctions(node: Tree): Tree[] {
  return isFunction(node) ? [node] : [node, ...childrenOf(node).flatMap(outsideFunctions)];
}

/** Takes an item out of a list, where it is in it. */
export function remove(list: Tree[], item: Tree): void {
  if (list.includes(item)) list.splice(list.indexOf(item), 1);
}
