import { parse } from '@babel/parser';
import type { Node, ObjectExpression } from '@babel/types';
import { Bindings, descendants, nameOf } from './bindings.js';
import { guessObjective } from './guess-objective.js';

const OBJECTIVE_KEYS = ['objective', 'batchObjective'];
const RARE_EVENT_KEYS = ['inputs', 'level'];

export function parseProblem(source: string): Node | undefined {
  try {
    return parse(source, { sourceType: 'module', plugins: ['typescript', 'decorators'], errorRecovery: true })
      .program;
  } catch {
    return undefined;
  }
}

function isFunction(node: Node): boolean {
  return ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'].includes(node.type);
}

function isObject(node: Node): boolean {
  return node.type === 'ObjectExpression';
}

function defaultExport(nodes: Node[]): { statement: Node; value: Node } | undefined {
  for (const node of nodes) {
    if (node.type === 'ExportDefaultDeclaration') return { statement: node, value: node.declaration };
    if (node.type === 'ExportSpecifier' && nameOf(node.exported) === 'default') {
      return { statement: node, value: node.local };
    }
  }
  return undefined;
}

function objectiveInFields(fields: ObjectExpression, bindings: Bindings, seen: Set<Node>): Node | undefined {
  const isRareEvent = fields.properties.some(
    (field: Node): boolean =>
      field.type === 'ObjectProperty' && RARE_EVENT_KEYS.includes(nameOf(field.key) ?? ''),
  );
  const keys = isRareEvent ? [...OBJECTIVE_KEYS, 'performance'] : OBJECTIVE_KEYS;
  // A later field overrides an earlier one.
  for (const field of fields.properties.toReversed()) {
    if (field.type === 'SpreadElement') {
      const found = objectiveOf(field.argument, bindings, seen);
      if (found) return found;
    } else if (keys.includes(nameOf(field.key) ?? '')) {
      if (field.type === 'ObjectMethod') return field;
      const { value, declaration } = bindings.resolve(field.value);
      return declaration && isFunction(value) ? declaration : field;
    }
  }
  return undefined;
}

/** Follows an expression that yields a problem. Any call may be `defineProblem`, under whatever name. */
function objectiveOf(problem: Node, bindings: Bindings, seen: Set<Node>): Node | undefined {
  const { value } = bindings.resolve(problem);
  if (seen.has(value)) return undefined;
  seen.add(value);
  if (value.type === 'ObjectExpression') return objectiveInFields(value, bindings, seen);
  let sources: Node[] = [];
  if (value.type === 'CallExpression') sources = [value.callee, ...value.arguments];
  else if (isFunction(value)) sources = descendants(value).filter(isObject);
  for (const source of sources) {
    const found = objectiveOf(source, bindings, seen);
    if (found) return found;
  }
  return undefined;
}

/**
 * The offset of the objective, or of a rare event's performance function, in a problem file, found without running it. Where the function is in
 * another file, that of the field that refers to it or else of the default export.
 */
export function findObjective(source: string): number | undefined {
  const tree = parseProblem(source);
  if (!tree) return guessObjective(source);
  const nodes = descendants(tree);
  const bindings = new Bindings(nodes);
  const exported = defaultExport(nodes);
  const seen = new Set<Node>();
  for (const candidate of exported ? [exported.value] : nodes.filter(isObject)) {
    const found = objectiveOf(candidate, bindings, seen);
    if (found) return found.start ?? undefined;
  }
  return exported?.statement.start ?? undefined;
}
