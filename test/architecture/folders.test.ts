import { expect, test } from 'vitest';
import { root } from '../../scripts/build/bundle.js';
import { importGraph, NODE, readSources } from './imports.js';
import { type FolderTable, forbiddenImports, importCycles, isWithin } from './rules.js';

/** Which folder may import which, types included. docs/architecture.md says what each is for. */
// biome-ignore format: a row a line
const MAY_IMPORT: FolderTable = {
  'src/engine':    [],
  'src/protocol':  [],
  'src/system':    [NODE],
  'src/starters':  [NODE, 'src/protocol'],
  'src/problem':   ['src/engine', 'src/system'],
  'src/solve':     ['src/engine', 'src/system', 'src/problem'],
  'src/toolkit':   [NODE, 'src/engine/math', 'src/system', 'src/problem'],
  'src/library':   ['src/protocol', 'src/system', 'src/problem', 'src/solve'],
  'src/index.ts':  ['src/problem', 'src/solve', 'src/library'],
  // It hands a problem file the public interface, and so imports src/index.ts.
  'src/runner':    [NODE, 'src/engine', 'src/protocol', 'src/system', 'src/problem', 'src/solve', 'src/toolkit', 'src/index.ts'],
  'src/cli':       [NODE, 'src/protocol', 'src/system', 'src/starters', 'src/problem', 'src/runner'],
  'src/extension': [NODE, 'src/protocol', 'src/system', 'src/starters', 'src/runner'],
  'webview':       ['src/protocol'],
  // Built apart from the library, which loads it only for a problem file.
  'src/library/run-file.ts': [NODE, 'src/protocol', 'src/library', 'src/runner/client'],
};

const graph = importGraph(readSources(root, ['src', 'webview']));

test('each folder imports only what the table allows', () => {
  expect(forbiddenImports(graph, MAY_IMPORT)).toEqual([]);
});

test('the table names only what exists', () => {
  const named = Object.entries(MAY_IMPORT).flat(2);
  const files = [NODE, ...graph.keys()];
  expect(named.filter((folder) => !files.some((file) => isWithin(file, folder)))).toEqual([]);
});

test('no file imports itself by way of others', () => {
  const isExempt = (importer: string, imported: string): boolean =>
    // EXEMPT: cycles inside the engine.
    isWithin(importer, 'src/engine') ||
    // EXEMPT: the methods take their types from the plan that lists them.
    (isWithin(importer, 'src/solve/methods') && imported === 'src/solve/plan.ts');
  expect(importCycles(graph, isExempt)).toEqual([]);
});
