import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { parse } from '@babel/parser';
import { type Node, traverseFast } from '@babel/types';

/** Stands for any of Node's own modules. */
export const NODE = 'node:';

/** For each source file, the source files that it imports, and `NODE`. Paths are from the root, with slashes. */
export type ImportGraph = Map<string, string[]>;

const SOURCE_FILE = /\.[cm]?ts$/;
/** The `paths` of tsconfig.json. */
const OWN_PACKAGE = new Map([
  ['ceopt', 'src/index.ts'],
  ['ceopt/toolkit', 'src/toolkit/index.ts'],
]);

/** The text of each source file in these folders. */
export function readSources(root: string, folders: string[]): Record<string, string> {
  const files = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => SOURCE_FILE.test(name))
      .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(root, file), 'utf8')]));
}

export function importGraph(sources: Record<string, string>): ImportGraph {
  return new Map(
    Object.entries(sources).map(([file, text]) => [
      file,
      [...new Set(specifiersIn(text).flatMap((specifier) => resolve(specifier, file) ?? []))],
    ]),
  );
}

function specifiersIn(text: string): string[] {
  const specifiers: string[] = [];
  const tree = parse(text, { sourceType: 'module', plugins: ['typescript'], createImportExpressions: true });
  traverseFast(tree, (node) => {
    const source = sourceOf(node);
    if (source?.type === 'StringLiteral') specifiers.push(source.value);
  });
  return specifiers;
}

function sourceOf(node: Node): Node | null | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
    case 'ImportExpression':
      return node.source;
    case 'TSImportType':
      return node.argument;
    case 'TSExternalModuleReference':
      return node.expression;
    default:
      return undefined;
  }
}

/** Nothing for a package, or for data such as package.json. */
function resolve(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith(NODE) || isBuiltin(specifier)) return NODE;
  if (!specifier.startsWith('.')) return OWN_PACKAGE.get(specifier);
  const path = posix.join(posix.dirname(importer), specifier).replace(/js$/, 'ts');
  return SOURCE_FILE.test(path) ? path : undefined;
}
