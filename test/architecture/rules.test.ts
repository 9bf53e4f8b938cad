import { expect, test } from 'vitest';
import { importGraph, NODE } from './imports.js';
import { forbiddenImports, importCycles } from './rules.js';

const TABLE = { low: [], high: ['low', NODE] };

test.each([
  "import { b } from '../high/b.js';",
  "import type { B } from '../high/b.js';",
  "import '../high/b.js';",
  "export { b } from '../high/b.js';",
  "export type { B } from '../high/b.js';",
  "export * from '../high/b.js';",
  "export * as b from '../high/b.js';",
  "const load = () => import('../high/b.js');",
  "type B = import('../high/b.js').B;",
  "import b = require('../high/b.js');",
])('%s breaks a direction and closes a cycle', (line) => {
  const graph = importGraph({ 'low/a.ts': line, 'high/b.ts': "import '../low/a.js';" });
  expect(forbiddenImports(graph, TABLE)).toEqual(['low/a.ts may not import high/b.ts']);
  expect(importCycles(graph)).toEqual(['low/a.ts → high/b.ts → low/a.ts']);
});

test('packages, data, comments and strings are no imports of a folder', () => {
  const text = `import 'zod'; import data from '../high/b.json' with { type: 'json' };
    // import '../high/b.js';
    const code = "import '../high/b.js'";`;
  expect(importGraph({ 'low/a.ts': text }).get('low/a.ts')).toEqual([]);
});

test.each(['node:fs', 'fs'])('%s is only for a folder that is allowed Node', (name) => {
  const graph = importGraph({ 'low/a.ts': `import '${name}';`, 'high/b.ts': `import '${name}';` });
  expect(forbiddenImports(graph, TABLE)).toEqual(['low/a.ts may not import node:']);
});

test('a folder must be in the table, although its name begins like one that is', () => {
  const graph = importGraph({ 'lower/a.ts': '' });
  expect(forbiddenImports(graph, TABLE)).toEqual(['lower/a.ts is in no folder of the table']);
});

test('sub-folders can have rows of their own', () => {
  const graph = importGraph({
    'low/math/a.ts': "import '../core/b.js';",
    'low/core/b.ts': "import '../math/c.js';",
    'low/new/d.ts': '',
    'high/e.ts': "import '../low/core/b.js';",
  });
  expect(forbiddenImports(graph, { 'low/math': [], 'low/core': ['low/math'], high: ['low'] })).toEqual([
    'low/math/a.ts may not import low/core/b.ts',
    'low/new/d.ts is in no folder of the table',
  ]);
});

test('two ways to one file are no cycle, and a long way round is one', () => {
  const sources = { 'a.ts': "import './b.js'; import './c.js';", 'b.ts': "import './c.js';", 'c.ts': '' };
  expect(importCycles(importGraph(sources))).toEqual([]);
  const round = importGraph({ ...sources, 'c.ts': "import './a.js';" });
  expect(importCycles(round)).toEqual(['a.ts → b.ts → c.ts → a.ts']);
});
