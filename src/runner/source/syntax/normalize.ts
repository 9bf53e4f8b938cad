import { isTree, type Tree } from './tree.js';

const IGNORED_FIELDS = new Set([
  ...['start', 'end', 'loc', 'range', 'extra', 'interpreter', 'sourceType', 'shorthand'],
  ...['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments', 'implements'],
  ...['superTypeParameters', 'superTypeArguments', 'importKind', 'exportKind'],
  ...['accessibility', 'readonly', 'override', 'definite', 'abstract'],
]);
const CASTS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSNonNullExpression',
  'TSInstantiationExpression',
]);
const WITHOUT_EFFECT = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSDeclareFunction',
  'TSDeclareMethod',
  'TSIndexSignature',
  'EmptyStatement',
]);

/** A copy of Babel's tree without positions, types and the choices of spelling that a formatter makes. */
export function normalize(node: Tree): Tree {
  if (CASTS.has(node.type)) return normalize(node.expression);
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return normalize({ type: 'StringLiteral', value: node.quasis[0].value.cooked });
  const copy: Tree = { type: node.type };
  for (const field of Object.keys(node).sort()) {
    // In `a?.b` it is no type.
    if (IGNORED_FIELDS.has(field) || (field === 'optional' && !node.type.startsWith('Optional'))) continue;
    const value = node[field];
    if (Array.isArray(value))
      copy[field] = value.filter(hasEffect).map((item: unknown): unknown => normalizeAny(item));
    else if (value !== null && value !== false) copy[field] = normalizeAny(value);
  }
  if (copy.key && !copy.computed) copy.key = keyAsString(copy.key);
  if (node.type === 'TemplateElement') copy.value = node.value.cooked;
  // A tag sees the text as it is typed.
  if (node.type === 'TaggedTemplateExpression')
    copy.raw = node.quasi.quasis.map(({ value }: Tree): string => value.raw);
  return copy;
}

function normalizeAny(value: unknown): unknown {
  return isTree(value) ? normalize(value) : value;
}

function keyAsString(key: Tree): Tree {
  if (key.type === 'Identifier') return { type: 'StringLiteral', value: key.name };
  return key.type === 'NumericLiteral' ? { type: 'StringLiteral', value: String(key.value) } : key;
}

function hasEffect(node: unknown): boolean {
  if (!isTree(node)) return true;
  if (WITHOUT_EFFECT.has(node.type) || node.declare) return false;
  if (node.importKind === 'type' || node.exportKind === 'type') return false;
  switch (node.type) {
    case 'Identifier':
      return node.name !== 'this';
    case 'ClassProperty':
      return !node.abstract;
    case 'ImportDeclaration':
      return node.specifiers.length === 0 || node.specifiers.some(hasEffect);
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return node.declaration ? hasEffect(node.declaration) : node.specifiers.some(hasEffect);
    case 'TSModuleDeclaration':
      return hasEffect(node.body);
    case 'TSModuleBlock':
      return node.body.some(hasEffect);
    default:
      return true;
  }
}
