import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/build/bundle.js';
import { importGraph, NODE, readSources } from './imports.js';
import { type FolderTable, forbiddenImports, importCycles, isWithin } from './rules.js';

/** Which folder may import which, types included. docs/architecture.md says what each is for. */
// biome-ignore format: a row a line
const MAY_IMPORT: FolderTable = {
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
  'webview':       ['src/protocol', 'webview/model'],
  // It fits the engine's models to a run's evaluations, on a thread of the page.
  'webview/model': ['webview', 'src/protocol', 'src/engine', 'src/problem/show.ts'],
  // Built apart from the library, which loads it only for a problem file.
  'src/library/run-file.ts': [NODE, 'src/protocol', 'src/library', 'src/runner/client'],
};

const inEngine = (...names: string[]) => names.map((name) => `src/engine/${name}`);
const BASE = inEngine('snapshot.ts', 'math', 'random', 'stopping', 'core');
const PARTS = [...BASE, ...inEngine('distributions', 'constraints', 'quasi-newton')];
const algorithms = readdirSync(join(root, 'src/engine/algorithms')).map((name) => `algorithms/${name}`);

// biome-ignore format: a row a line
const ENGINE_MAY_IMPORT: FolderTable = {
  'snapshot.ts':   [],
  'math':          [],
  'random':        inEngine('snapshot.ts', 'math'),
  'stopping':      inEngine('snapshot.ts'),
  'core':          BASE,
  'distributions': BASE,
  'constraints':   BASE,
  'quasi-newton':  [...BASE, ...inEngine('distributions')],
  'rare':          BASE,
  'wrappers':      PARTS,
  // No algorithm knows the portfolio, or another algorithm, except that the mixture's components are runs of CMA-ES.
  ...Object.fromEntries(algorithms.map((folder) => [folder, PARTS])),
  'algorithms/mixture': [...PARTS, ...inEngine('algorithms/cma-es')],
  'portfolio':     [...PARTS, ...inEngine('algorithms', 'wrappers')],
};
for (const [name, allowed] of Object.entries(ENGINE_MAY_IMPORT)) MAY_IMPORT[`src/engine/${name}`] = allowed;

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
  expect(importCycles(graph)).toEqual([]);
});
