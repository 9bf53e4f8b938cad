import type { Identifier, Node } from '@babel/types';

function isNode(value: unknown): value is Node {
  return typeof (value as Node | null | undefined)?.type === 'string';
}

/** The node and all below it, outer ones first. */
export function descendants(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const child of Object.values(node).flat()) if (isNode(child)) nodes.push(child);
  }
  return nodes;
}

export function nameOf(key: Node): string | undefined {
  if (key.type === 'Identifier') return key.name;
  return key.type === 'StringLiteral' ? key.value : undefined;
}

function withoutWrappers(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
    case 'TSInstantiationExpression':
      return withoutWrappers(node.expression);
    case 'AwaitExpression':
      return withoutWrappers(node.argument);
    default:
      return node;
  }
}

export interface Resolved {
  value: Node;
  /** Where the value was named, if it was reached through a name. */
  declaration?: Node;
}

interface Binding extends Resolved {
  name: string;
  scope: Node;
}

function bindingsIn(scope: Node): Binding[] {
  if (scope.type !== 'Program' && scope.type !== 'BlockStatement') return [];
  return scope.body.flatMap((statement: Node): Binding[] => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration' && node.id) {
      return [{ name: node.id.name, scope, value: node, declaration: node }];
    }
    const bindings: Binding[] = [];
    for (const declaration of node?.type === 'VariableDeclaration' ? node.declarations : []) {
      const name = nameOf(declaration.id);
      if (name && declaration.init) bindings.push({ name, scope, value: declaration.init, declaration });
    }
    return bindings;
  });
}

/** What the names in a file stand for. */
export class Bindings {
  private readonly outerFirst: Binding[];

  constructor(nodes: Node[]) {
    this.outerFirst = nodes.flatMap(bindingsIn);
  }

  /** Looks through casts and names, as far as this file goes. */
  resolve(node: Node): Resolved {
    let resolved: Resolved = { value: withoutWrappers(node) };
    const seen = new Set<Binding>();
    while (resolved.value.type === 'Identifier') {
      const binding = this.find(resolved.value);
      if (!binding || seen.has(binding)) break;
      seen.add(binding);
      resolved = { value: withoutWrappers(binding.value), declaration: binding.declaration };
    }
    return resolved;
  }

  private find(use: Identifier): Binding | undefined {
    const at = use.start ?? 0;
    return this.outerFirst.findLast(
      ({ name, scope }: Binding): boolean =>
        name === use.name && (scope.start ?? 0) <= at && at < (scope.end ?? 0),
    );
  }
}
