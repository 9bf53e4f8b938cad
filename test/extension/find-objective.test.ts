import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findObjective } from '../../src/extension/lenses/find-objective.js';
import { isRareEventFile } from '../../src/extension/lenses/guess-objective.js';

const lineAt = (source: string, offset: number | undefined) =>
  offset === undefined ? undefined : source.slice(0, offset).split('\n').length;
const lensLine = (source: string) => lineAt(source, findObjective(source));
/** ☞ marks the line that should get the lens. */
const expectLensAtMark = (marked: string) =>
  expect(lensLine(marked.replace('☞', ''))).toBe(lineAt(marked, marked.indexOf('☞')));
const define = (fields: string) => `export default defineProblem({\n  variables: {},\n${fields}\n});\n`;

const ways = {
  arrow: define('☞objective: (x) => x,'),
  method: define('☞objective(x) {\n return x; },'),
  'async method': define('☞async objective(x) { return x; },'),
  'function expression': define('☞objective: function (x) { return x; },'),
  'quoted key': define("☞'objective': (x) => x,"),
  batch: define('☞batchObjective: (xs) => xs,'),
  shorthand: `\n☞const objective = (x) => x;\n${define('objective,')}`,
  'named function': `\n☞function cost(x) { return x; }\n${define('objective: cost,')}`,
  'hoisted and exported': `${define('objective: cost,')}☞export async function cost(x) { return x; }`,
  'name with a dollar': `\n☞const $cost = (x) => x;\n${define('objective: $cost,')}`,
  'imported function': `import { cost } from './cost';\n${define('☞objective: cost,')}`,
  'aliased import': `import { defineProblem as p } from 'ceopt';\nexport default p({\n☞objective: (x) => x });`,
  namespace: `import * as ce from 'ceopt';\nexport default ce.defineProblem({\n☞objective: (x) => x });`,
  'problem in a const': 'const p = defineProblem({\n☞objective: (x) => x });\nexport default p;',
  'words in comments and strings': define(
    `☞objective: (x) => x,\n// , objective: no\nname: '{ objective: no }',`,
  ),
};

const waysThatNeedAParser = {
  'a name for a name': `\n☞const f = (x) => x;\nconst g = f;\n${define('objective: g,')}`,
  'cast function': `\n☞const f = ((x) => x) satisfies F;\n${define('objective: f as G,')}`,
  'cast fields': 'const f = {\n☞objective() {} } satisfies Problem;\nexport default defineProblem(f as P)!;',
  'export list':
    'const a = { objective() {} };\nconst b = define({\n☞objective() {} });\nexport { b as default };',
  spread: `const base = {\n☞objective() {} };\n${define('...base,')}`,
  'overridden spread': `const base = { objective() {} };\n${define('...base,\n☞objective() {},')}`,
  'variable called objective':
    'export default defineProblem({\n☞objective() {},\nvariables: { objective: real(0, 1) } });',
  factory:
    'const f = () => 0;\nfunction make() {\n☞const f = () => 1;\nreturn define({ objective: f }); }\nexport default await make();',
  'inner name of the same spelling': `\n☞function f() {\nconst f = 1; }\n${define('objective: f,')}`,
  'wrapped function': `function f() {}\n${define('☞objective: memoize(f),')}`,
  'problem from another file': "import p from './p';\n☞export default p;",
  'export of an import': "\n☞export { default } from './p';",
  'not yet exported': 'defineProblem({\n☞objective: (x) => x });',
  'names in a circle': `const a = b, b = a;\n${define('☞objective: a,')}`,
  'a spread of itself': 'const p = { ...p };\n☞export default p;',
};

describe('findObjective', () => {
  test.each(Object.entries({ ...ways, ...waysThatNeedAParser }))('%s', (_, marked) =>
    expectLensAtMark(marked),
  );

  test.each(Object.entries(ways))('%s, with a half-typed line below', (_, marked) =>
    expectLensAtMark(`${marked}\nconst next = (`),
  );

  test('finds a half-typed objective', () =>
    expectLensAtMark('export default defineProblem({\n☞objective: ({ a }) => a *'));

  test('finds nothing in a file with no problem', () => {
    for (const source of ['', '// objective: none', 'export const a = 1;', 'const a = (']) {
      expect(findObjective(source)).toBeUndefined();
    }
  });

  test('keeps the lens on its line at each keystroke of the rest of a real file', () => {
    const source = readFileSync('examples/hougen.ceopt.ts', 'utf8');
    const start = source.indexOf('objective(');
    for (let end = start + 'objective('.length; end <= source.length; end++) {
      expect(lensLine(source.slice(0, end))).toBe(lineAt(source, start));
    }
  });

  test('gives a place in the file, or none, whatever is typed into it', () => {
    const sources = fc.constantFrom(...Object.values({ ...ways, ...waysThatNeedAParser }));
    fc.assert(
      fc.property(sources, fc.nat(120), fc.nat(10), fc.string(), (marked, at, cut, typed) => {
        const whole = marked.replace('☞', '');
        const source = whole.slice(0, at) + typed + whole.slice(at + cut);
        const offset = findObjective(source);
        return offset === undefined || (offset >= 0 && offset < source.length);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('a rare event', () => {
  const event =
    "import { defineRareEvent as rare } from 'ceopt';\nexport default rare({\n  inputs,\n☞performance: (x) => x,\n  level: 2 });";

  test.each([event, `${event}\nconst halfTyped = (`])(
    'has its lens on the performance function',
    (source) => {
      expectLensAtMark(source);
      expect(isRareEventFile(source.replace('☞', ''))).toBe(true);
    },
  );

  test.each([
    `const event = defineRareEvent({ inputs, performance, level: 2 });\n${define('☞objective: () => estimate(event),')}`,
    `// Unlike defineRareEvent\n☞${define('...rest,')}`,
  ])('is not taken for the problem that mentions it', (source) => {
    expectLensAtMark(source);
    expect(isRareEventFile(source.replace('☞', ''))).toBe(false);
  });
});
