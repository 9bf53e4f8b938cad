import { defineProblem, optimize, real } from 'ceopt';
import { expect, test } from 'vitest';
import { optionCatalog } from '../../../src/problem/options.js';
import { nonFiniteAsText } from '../../../src/protocol/index.js';
import { isRunning, PATIENTLY, problem, workspace } from '../../runner/support.js';
import { builtCommand } from '../support.js';

const ceopt = builtCommand();
const run = (source: string, ...flags: string[]) =>
  ceopt(workspace({ 'p.ceopt.ts': source }), 'run', 'p.ceopt.ts', ...flags);
const BOWL = problem('return (x - 2) ** 2 - 5;');
const SPINS = problem(
  `if (++calls === 60) { console.log(JSON.stringify([process.pid, program.pid])); for (;;); } return -Math.abs(x - 1);`,
  `let calls = 0; const program = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 1e5)']);`,
);

test('prints the result for people', async () => {
  const { status, stdout, stderr } = await run(BOWL, '--seed', '0');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(Number(/^ +x +(\S+)$/m.exec(stdout)?.[1])).toBeCloseTo(2, 2);
  expect(stdout).toMatch(/^ +seed +0$/m);
});

test("--json prints the library's result and nothing else, whatever the problem prints", async () => {
  const source = problem('return (x - 2) ** 2 - 5;', `console.log('hello'); process.stdout.write('{');`);
  const { status, stdout, stderr } = await run(
    source,
    '--json',
    '--seed=3',
    '--verbose',
    '--sample-size',
    '40',
  );
  const bowl = defineProblem({ variables: { x: real(-10, 10) }, objective: ({ x }) => (x - 2) ** 2 - 5 });
  const expected = await optimize(bowl, { seed: 3, sampleSize: 40 });
  expected.CEstr.Verbose = true;
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(JSON.stringify(expected, nonFiniteAsText)));
  expect(stderr).toContain('hello\n{');
});

test("flags override the problem's options, and leave the others", async () => {
  const source = BOWL.replace(
    'variables:',
    'options: { seed: 7, maxEvaluations: 9, verbose: true }, variables:',
  );
  const { stdout, stderr } = await run(
    source,
    '--json',
    '--max-evaluations',
    '5',
    '--target',
    '-1e3',
    '--no-verbose',
  );
  expect(JSON.parse(stdout)).toMatchObject({ seed: 7, evaluations: 5, CEstr: { MinFval: -1000 } });
  expect(stderr).toBe('');
});

test('no feasible point is status 1', async () => {
  const source = BOWL.replace('variables:', 'inequalities: ({ x }) => [x, 1 - x], variables:');
  const { status, stdout } = await run(source, '--seed', '1', '--max-iterations', '20');
  expect(status).toBe(1);
  expect(stdout).toMatch(/feasible +NO/);
});

test('a throw is status 1, with the line, and the best point on standard output', async () => {
  const source = problem('if (++calls > 10) throw new Error("boom"); return x;', 'let calls = 0;');
  const { status, stdout, stderr } = await run(source, '--json', '--seed', '1');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^p\.ceopt\.ts:6:25: error: .*boom/);
  expect(stderr).toContain(`return x;\n    ${' '.repeat(24)}^`);
  expect(JSON.parse(stdout)).toMatchObject({ exitFlag: 9, converged: false });
});

test.each([
  [problem('return x +;'), [], /^p\.ceopt\.ts:6:11: error: Unexpected/],
  ['export default { name: "no variables" };', [], /variables/],
  [BOWL, ['--seed', 'abc'], /--seed.*abc.*number/],
  [BOWL, ['--seed', ''], /--seed.*number/],
  [BOWL, ['--sample-size', '-4'], /--sample-size.*-4/],
  [BOWL, ['--method', 'simplex'], /simplex.*classic/],
  [BOWL, ['--Nsamp', '50'], /--Nsamp.*--sample-size/s],
  [BOWL, ['--maxEvaluations=50'], /--max-evaluations/],
  [BOWL, ['--max-evalutions', '50'], /--max-evaluations/],
  [BOWL, ['extra.ceopt.ts'], /too many arguments/],
])('a wrong call or problem is status 2: %#', async (source, flags, message) => {
  expect(await run(source, '--json', ...flags)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([[[]], [['run']], [['run', 'absent.ceopt.ts']], [['solve']]])(
  'ceopt %j is status 2',
  async (args) => {
    expect(await ceopt(workspace({}), ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/\w/),
    });
  },
);

test('--help has a flag for every option', async () => {
  const { status, stdout } = await ceopt(workspace({}), 'run', '--help');
  expect(status).toBe(0);
  for (const { name } of optionCatalog) expect(stdout.replaceAll('-', '')).toContain(name.toLowerCase());
});

test.skipIf(process.platform === 'win32')(
  'Ctrl-C ends a spinning objective and prints the best',
  async () => {
    const command = run(SPINS, '--json', '--seed', '1');
    await expect.poll(() => command.output.stderr, PATIENTLY).toContain('\n');
    command.child.kill('SIGINT');
    const { status, stdout, stderr } = await command;
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ exitFlag: 8, value: -11 });
    await expect.poll(() => JSON.parse(stderr).map(isRunning), PATIENTLY).toEqual([false, false]);
  },
);

test('a killed command leaves no process, even while the objective spins', async () => {
  const command = run(SPINS, '--seed', '1');
  await expect.poll(() => command.output.stderr, PATIENTLY).toContain('\n');
  const pids = JSON.parse(command.output.stderr);
  expect(pids.map(isRunning)).toEqual([true, true]);
  command.child.kill('SIGKILL');
  await expect.poll(() => pids.map(isRunning), PATIENTLY).toEqual([false, false]);
});
