import { describe, expect, test } from 'vitest';
import { hashCode } from '../../../src/runner/source/code-hash.js';
import { pythonImports } from '../../../src/runner/source/python.js';

const hash = async (text: string, name = 'p.ceopt.ts', isProblem = true) =>
  (await hashCode(Buffer.from(text), name, isProblem)) ?? expect.fail(`${text} has no hash`);

const PROBLEM = `import { defineProblem, real } from 'ceopt';
import { solve } from './model';
const scale = 1000;
function cost(x, options) { return solve(x, { options }) * scale; }
export default defineProblem({
  name: 'tank',
  variables: { x: real(0, 1) },
  objective: ({ x }) => cost(x, { steps: 10 }),
});
`;
function edited(...pairs: string[]) {
  let text = PROBLEM;
  for (let i = 0; i < pairs.length; i += 2) {
    expect(text).toContain(pairs[i]);
    text = text.replace(pairs[i], pairs[i + 1]);
  }
  return text;
}
const withField = (field: string, ...pairs: string[]) =>
  edited("name: 'tank',", `name: 'tank', ${field},`, ...pairs);
const declaring = (code: string) => ['export default', `${code}\nexport default`];

describe('a problem file', () => {
  test('has the hash that stored runs hold for it', async () => {
    expect(await hash(PROBLEM)).toBe('4a5c3b93ca2b5da598b91f6199bd4e34119dbc6d6bd82d3b2642c5279d0c32c9');
  });

  test.each(
    Object.entries({
      comments: `#!/usr/bin/env node\n/** a */ ${edited('* scale;', '/* @__PURE__ */ * scale; // b\n')}//! c`,
      'line ends and a byte-order mark': `\ufeff${PROBLEM.replaceAll('\n', '\r\n')}`,
      quotes: edited("'tank'", '`tank`', "'ceopt'", '"ceopt"', '{ x: real', '{ "x": real'),
      punctuation: edited('1000;', '(1_000.0)', 'real(0, 1) }', 'real(0, 1,), }', '});\n', '});;'),
      'sorted imports': edited('defineProblem, real', 'real, defineProblem'),
      annotations: edited(
        ...['cost(x, options)', 'cost<T>(this: void, x: number, options?: T): number'],
        ...['scale = 1000', 'scale: number = 1000 as const', 'solve(x,', 'solve<1>(x!,'],
      ),
      'declared types': edited(
        ...declaring('interface A {}\nexport type B = 1;\ndeclare const c: A;\nnamespace D { type E = 1 }'),
        ...['real }', 'real, type Options, Problem }', '{ solve }', '{ solve, Model }'],
        ...['const scale', "import type { T } from './t';\nimport { U } from './u';\nconst scale"],
      ),
      options: withField('options: { seed: 1, onEvaluation: (r) => console.log(r) }'),
      'options in a const': withField('options', ...declaring('const options: Options = { seed: 1 };')),
      'options made of parts': withField(
        'options: { ...base, onEvaluation: show }',
        ...declaring(
          'const n = Number(process.env.N), base = { maxEvaluations: n * scale }; function show() {}',
        ),
      ),
    }),
  )('is not changed by %s', async (_, text) => {
    expect(await hash(text)).toBe(await hash(PROBLEM));
  });

  test.each(
    Object.entries({
      'a bound': edited('real(0, 1)', 'real(0, 2)'),
      'a sign': edited('real(0, 1)', 'real(-0, 1)'),
      'an operator': edited('* scale', '/ scale'),
      'a string': edited("'tank'", "'tank '"),
      'a line break after return': edited('return solve', 'return\nsolve'),
      'another helper': edited("'./model'", "'./model2'"),
      'another import under the same name': edited('real }', 'integer as real }'),
      'an import for its effect': edited(...declaring("import './setup';")),
      'an optional call': edited('solve(x', 'solve?.(x'),
      'a field': withField('noisy: false'),
      'an enum': edited(...declaring('enum A { b }')),
    }),
  )('is changed by %s', async (_, text) => {
    expect(await hash(text)).not.toBe(await hash(PROBLEM));
  });

  const IMPORT = "import { defineProblem as define, optimize } from 'ceopt'; import * as ce from 'ceopt';";
  test.each([
    [false, 'export default { options: N } satisfies Problem;'],
    [false, 'export default ce.defineRareEvent({ options: N });'],
    [false, 'export const p = define({ options: N }); console.log(p.name); export { p as default };'],
    [false, 'const base = { options: N }; export default define({ ...base });'],
    [false, 'function make() { return define({ options: N }); } export default make();'],
    [false, 'const o = N; export default { options: o, objective() { for (const o of []) f(o); } };'],
    [true, 'export default build({ options: N });'],
    [true, 'export default define({ objective: () => optimize(define({ options: N })) });'],
    [true, 'const options = N; export default define({ options, objective: () => f({ options }) });'],
    [true, 'export const options = N; export default define({ options });'],
    [true, 'const p = define({ options: N, objective: () => p.options }); export default p;'],
    [
      true,
      'const p = define({ options: N }); export default define({ ...p, objective: () => optimize(p) });',
    ],
    [true, 'export default { options: N, objective() { return this.options; } };'],
    [true, 'const n = fillTable(N); export default define({ options: { seed: n } });'],
  ])('counts what is called options only where values may depend on it: %s in %s', async (counts, code) => {
    const [one, two] = await Promise.all(['1', '2'].map((n) => hash(IMPORT + code.replace('N', n))));
    expect(one !== two).toBe(counts);
  });

  test('that cannot be parsed has no hash', async () => {
    expect(await hashCode(Buffer.from('const = ;'), 'p.ts', true)).toBeUndefined();
  });
});

test("a helper's options count", async () => {
  const [one, two] = [1, 2].map((n) => hash(`export default { options: ${n} };`, 'model.ts', false));
  expect(await one).not.toBe(await two);
});

test('JSON is changed by its content, and not by its layout', async () => {
  const texts = ['{"a b":[1,2]}', '{\r\n  "a b": [1, 2]\r\n}', '{"ab":[1,2]}'];
  const [plain, spaced, other] = await Promise.all(texts.map((text) => hash(text, 'a.json')));
  expect([spaced === plain, other === plain]).toEqual([true, false]);
});

describe('a Python script', () => {
  const SCRIPT = 'if a:\n    b = "#1"\n    c = """x\n\n# y"""\n    d = f"{b}"\n';
  test.each([
    [false, `# it's new\n\n${SCRIPT.replace('"#1"', '"#1"  # "why"').replaceAll('\n', '\r\n')}`],
    [true, SCRIPT.replace('#1', '#2')],
    [true, SCRIPT.replace('# y', '# z')],
    [true, SCRIPT.replace('x\n\n', 'x\n')],
    [true, SCRIPT.replace('    d', 'd')],
    [true, `#!/usr/bin/python2\n${SCRIPT}`],
  ])('is changed: %s, as %j', async (isChanged, text) => {
    expect((await hash(text, 'a.py')) !== (await hash(SCRIPT, 'a.py'))).toBe(isChanged);
  });

  test('with quotes inside an f-string is judged by its bytes', async () => {
    expect(await hashCode(Buffer.from('a = f"{b["#"]}" + c'), 'a.py', false)).toBeUndefined();
  });

  test('names what it imports', () => {
    const text =
      'import a, b.c as d  # import no\ndef f():\n  from e import (g,\n h)\nfrom . import i\n"import no"';
    expect(pythonImports(text)).toEqual(['a', 'b.c', 'e', 'e.g', 'e.h', '.', '.i']);
  });
});
