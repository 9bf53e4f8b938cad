// The one file of the runner that needs the parser. It is built as a file of its own, and loaded on first use.
import { createHash } from 'node:crypto';
import { isBuiltin } from 'node:module';
import { type ParserPlugin, parse } from '@babel/parser';
import { usesIn } from './names.js';
import { normalize } from './normalize.js';
import { removeOptions } from './options.js';
import type { Tree } from './tree.js';

/**
 * A hash of what a JavaScript or TypeScript file does, or nothing where it cannot be parsed. Stored runs hold these
 * hashes, so a change in how they are made turns an added comment into a change for those runs.
 */
export function hashSyntax(text: string, name: string, isProblem: boolean): string | undefined {
  const isTypeScript = /\.[cm]?tsx?$/i.test(name);
  const plugins: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors', 'explicitResourceManagement'];
  if (isTypeScript) plugins.push('typescript');
  if (/x$/i.test(name)) plugins.push('jsx');
  try {
    // Errors of context, such as a `return` in CommonJS, leave the tree whole.
    const file = parse(text, { sourceType: 'module', plugins, errorRecovery: true, attachComment: false });
    const program = normalize(file.program as Tree);
    if (isProblem) removeOptions(program);
    normalizeImports(program, isTypeScript);
    return createHash('sha256').update(JSON.stringify(program, withoutEmptyLists)).digest('hex');
  } catch {
    return undefined;
  }
}

/** The compiler drops the names that serve only as types, and a formatter sorts the others. */
function normalizeImports(program: Tree, isTypeScript: boolean): void {
  const used = new Set(usesIn(program));
  const orderless: Tree[] = [];
  program.body = program.body.filter((statement: Tree): boolean => {
    if (statement.type !== 'ImportDeclaration' || statement.specifiers.length === 0) return true;
    const { source, specifiers } = statement;
    statement.specifiers = sorted(specifiers.filter(({ local }: Tree): boolean => used.has(local.name)));
    // Loading any other module may have effects, so its place counts.
    if (!/^ceopt(\/|$)/.test(source.value) && !isBuiltin(source.value))
      return statement.specifiers.length > 0 || !isTypeScript;
    for (const specifier of statement.specifiers) orderless.push({ ...specifier, source });
    return false;
  });
  program.imports = sorted(orderless);
}

function sorted(specifiers: Tree[]): Tree[] {
  return specifiers.sort((a: Tree, b: Tree): number => (a.local.name < b.local.name ? -1 : 1));
}

function withoutEmptyLists(_field: string, value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? undefined : value;
}
