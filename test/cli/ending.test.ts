import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeJson } from '../../src/protocol/index.js';
import { PATIENTLY, problem, workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

const ceopt = builtCommand();
const BOWL = problem('return (x - 2) ** 2 + 1;');
const RUN = ['run', 'p.ceopt.ts', '--seed', '1'];

async function json(folder: string, ...args: string[]) {
  const { stdout, stderr } = await ceopt(folder, ...args, '--json');
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

test('a check that was cut short is repeated by its printed flags, and resumed to the whole check', async () => {
  const folder = workspace({ 'p.ceopt.ts': BOWL });
  const [whole, { stdout }] = await Promise.all([
    json(folder, ...RUN, '--check-seconds', 'Infinity', '--out', 'whole'),
    ceopt(folder, ...RUN, '--check-seconds', '0', '--out', 'cut'),
  ]);
  const header = decodeJson(readFileSync(join(folder, 'whole/run.json'), 'utf8'));
  expect(header).toMatchObject({ options: { checkSeconds: Infinity }, headline: { foundAt: whole.foundAt } });
  expect(whole).not.toHaveProperty('checkEvaluations');
  expect(stdout).toMatch(/found at +evaluation \d+\n/);
  const flags = /to repeat +add (.*)/.exec(stdout)?.[1].split(' ') ?? [];
  const [again, resumed] = await Promise.all([
    json(folder, 'run', 'p.ceopt.ts', ...flags, '--out', 'again'),
    json(folder, 'resume', 'cut'),
  ]);
  expect(again).toMatchObject({ exitFlag: 12, converged: true, checkEvaluations: 0 });
  expect(stdout).toMatch(new RegExp(`evaluations +${again.evaluations.toLocaleString('en-US')}\\n`));
  expect(resumed).toEqual(whole);
  // This one has stored a count.
  expect(await json(folder, 'resume', 'again', '--check-seconds', 'Infinity')).toEqual(whole);
});

test("the file's own limits on the check hold for the run, and do not hold back a resume", async () => {
  const source = BOWL.replace('variables', 'options: { checkSeconds: 0, checkEvaluations: 5 }, variables');
  const folder = workspace({ 'p.ceopt.ts': source });
  const cut = await json(folder, ...RUN, '--out', 'run');
  expect(cut.exitFlag).toBe(12);
  const further = await json(folder, 'resume', 'run', '--check-evaluations', `${cut.checkEvaluations + 1}`);
  expect(further.exitFlag).toBe(12);
  expect(further.evaluations).toBeGreaterThan(cut.evaluations);
  expect((await json(folder, 'resume', 'run')).exitFlag).toBe(4);
});

test('a slow objective with no budget is told the flags once, and resume takes them', async () => {
  const body = `const ms = Number(readFileSync('ms', 'utf8'));
    return new Promise((done) => setTimeout(done, ms, (x - 2) ** 2));`;
  const folder = workspace({
    'p.ceopt.ts': problem(body, "import { readFileSync } from 'node:fs';"),
    ms: '300',
  });
  const running = ceopt(folder, ...RUN, '--workers', '2', '--out', 'run');
  await expect.poll(() => running.output.stderr, PATIENTLY).toContain('A new run takes the same flags');
  running.child.kill('SIGINT');
  const { stderr } = await running;
  expect(stderr.match(/has no budget/g)).toHaveLength(1);
  expect(stderr).toContain('ceopt resume run --max-seconds 3600 --sample-size 2');
  const flags = /ceopt (resume run --max-evaluations 100 --sample-size 2)/.exec(stderr)?.[1].split(' ') ?? [];
  writeFileSync(join(folder, 'ms'), '1');
  expect(await json(folder, ...flags, '--trust-values')).toMatchObject({ evaluations: 100, exitFlag: 3 });
});

test('a method that cannot widen refuses a new sample size', async () => {
  const folder = workspace({ 'p.ceopt.ts': BOWL });
  await ceopt(folder, ...RUN, '--method', 'classic', '--max-evaluations', '30', '--out', 'run');
  const refused = await ceopt(folder, 'resume', 'run', '--max-evaluations', '60', '--sample-size', '4');
  expect(refused.status).toBe(2);
  expect(refused.stderr).toContain("--sample-size can change in mid-run only for method 'auto'");
});
