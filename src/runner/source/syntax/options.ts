// A problem's `options` steer the search, and leave the values as they are. Anything else of that name is part of
// the model, such as a solver's options or those of a problem that the objective solves. In doubt, it stays.
import { usesIn } from './names.js';
import { childrenOf, isFunction, outsideFunctions, remove, type Tree } from './tree.js';

/** Calls of these leave no trace. */
const PURE_GLOBALS = new Set(['Math', 'Number', 'Object', 'String', 'parseInt', 'parseFloat']);

/** Takes the options out of the problem that a file exports, with the declarations that only they use. */
export function removeOptions(program: Tree): void {
  const removed: Tree[] = [];
  for (const { properties } of problemObjects(program)) {
    for (const property of [...properties]) {
      if (property.type !== 'ObjectProperty' || property.key.value !== 'options') continue;
      remove(properties, property);
      removed.push(property.value);
    }
  }
  const direct = removed.map(({ name }: Tree): string | undefined => name);
  // The list grows as it is read.
  for (const part of removed) {
    for (const name of new Set(usesIn(part))) {
      const declaration = declarationOf(program, name);
      if (!declaration || countUses(program, name) > countUses(declaration, name)) continue;
      if (!direct.includes(name) && mayHaveEffects(declaration)) continue;
      removeDeclaration(program, declaration);
      removed.push(declaration);
    }
  }
}

/** The object literals whose fields end up in the default export, and nowhere else. */
function problemObjects(program: Tree): Tree[] {
  const seen = new Set<Tree>();
  function follow(node: Tree | undefined): Tree[] {
    if (!node || seen.has(node)) return [];
    seen.add(node);
    switch (node.type) {
      case 'ObjectExpression':
        return readsOwnOptions(node)
          ? []
          : [node, ...node.properties.flatMap(({ argument }: Tree): Tree[] => follow(argument))];
      case 'AwaitExpression':
        return follow(node.argument);
      case 'ConditionalExpression':
        return [node.consequent, node.alternate].flatMap(follow);
      case 'Identifier':
        return follow(soleValueOf(program, node.name));
      case 'CallExpression':
        return isDefiner(program, node.callee)
          ? follow(node.arguments[0])
          : resultsOf(soleValueOf(program, node.callee.name) ?? node.callee).flatMap(follow);
      default:
        return [];
    }
  }
  return follow(defaultExportOf(program));
}

function defaultExportOf({ body }: Tree): Tree | undefined {
  for (const { type, declaration, specifiers = [], source } of body) {
    if (type === 'ExportDefaultDeclaration') return declaration;
    const specifier = specifiers.find(({ exported }: Tree): boolean => exported?.name === 'default');
    if (specifier && !source) return specifier.local;
  }
  return undefined;
}

/** `defineProblem` and its like, under whatever name they are imported. */
function isDefiner({ body }: Tree, callee: Tree): boolean {
  const local = (callee.object ?? callee).name;
  const specifier = body
    .filter(({ type, source }: Tree): boolean => type === 'ImportDeclaration' && source.value === 'ceopt')
    .flatMap(({ specifiers }: Tree): Tree[] => specifiers)
    .find((candidate: Tree): boolean => candidate.local.name === local);
  return specifier !== undefined && /^define[A-Z]/.test((specifier.imported ?? callee.property)?.name ?? '');
}

function readsOwnOptions(node: Tree): boolean {
  if (node.object?.type === 'ThisExpression') return node.computed || node.property.name === 'options';
  return node.type === 'ThisExpression' || childrenOf(node).some(readsOwnOptions);
}

function resultsOf(callee: Tree): Tree[] {
  if (!isFunction(callee)) return [];
  if (callee.body.type !== 'BlockStatement') return [callee.body];
  return outsideFunctions(callee.body)
    .filter(({ type }: Tree): boolean => type === 'ReturnStatement')
    .map(({ argument }: Tree): Tree => argument);
}

/** What a name stands for, where it is used once. Reading a field other than `options` is no use. */
function soleValueOf(program: Tree, name: string | undefined): Tree | undefined {
  if (!name) return undefined;
  const exported = program.body.flatMap(({ declaration }: Tree): Tree[] =>
    declaration ? [declaration] : [],
  );
  const declaration = declarationOf({ ...program, body: [...program.body, ...exported] }, name);
  if (!declaration || countUses(withoutFieldReads(program), name) !== 1) return undefined;
  return declaration.init ?? declaration;
}

function withoutFieldReads(node: Tree): Tree {
  const { type, object, property, computed } = node;
  if (type === 'MemberExpression' && object.type === 'Identifier' && !computed && property.name !== 'options')
    return { type };
  const copy = { ...node };
  for (const [field, value] of Object.entries(node)) {
    if (Array.isArray(value))
      copy[field] = value.map((item: Tree): Tree => (item?.type ? withoutFieldReads(item) : item));
    else if (value?.type) copy[field] = withoutFieldReads(value);
  }
  return copy;
}

function countUses(node: Tree, name: string): number {
  return usesIn(node).filter((used: string): boolean => used === name).length;
}

/** At the top level, and not exported. */
function declarationOf({ body }: Tree, name: string): Tree | undefined {
  return body
    .flatMap((statement: Tree): Tree[] => statement.declarations ?? [statement])
    .find(({ type, id }: Tree): boolean => /^(Variable|Function)Declar/.test(type) && id?.name === name);
}

function removeDeclaration(program: Tree, declaration: Tree): void {
  for (const { declarations = [] } of program.body) remove(declarations, declaration);
  program.body = program.body.filter(
    (statement: Tree): boolean => statement !== declaration && statement.declarations?.length !== 0,
  );
}

function mayHaveEffects(declaration: Tree): boolean {
  return outsideFunctions(declaration).some(({ type, callee }: Tree): boolean =>
    callee ? !PURE_GLOBALS.has((callee.object ?? callee).name) : /^(Assignment|Update)Expression/.test(type),
  );
}
