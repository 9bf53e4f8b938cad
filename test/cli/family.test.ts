import { expect, test } from 'vitest';
import { workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

const ceopt = builtCommand();
const run = (code, ...flags) =>
  ceopt(workspace({ 'a.ceopt.ts': code }), 'run', 'a.ceopt.ts', '--seed', '1', ...flags);
const event = (performance, level) => `import { defineRareEvent, exponential } from 'ceopt';
let calls = 0;
export default defineRareEvent({ inputs: exponential(2), performance: ${performance}, level: ${level}, options: { maxEvaluations: 20000 } });`;

test('a rare event is estimated, in words and as JSON', async () => {
  const words = await run(event('(x) => x', 40));
  expect(words.status).toBe(0);
  expect(words.stdout).toMatch(/probability +2\.\d+e-9\n +95% interval/);
  const { probability, levels } = JSON.parse((await run(event('(x) => x', 40), '--json')).stdout);
  expect(probability / Math.exp(-20)).toBeCloseTo(1, 1);
  expect(levels.at(-1).level).toBe(40);
});

test('a level that is never reached is a warning and status 1; an option of optimize is a wrong call', async () => {
  expect(await run(event('(x) => -x', 1))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('never reached'),
  });
  expect(await run(event('(x) => x', 9), '--method', 'classic')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--method'),
  });
});

test('a throw names its line and keeps the estimate so far', async () => {
  const { status, stdout, stderr } = await run(
    event("(x) => { if (++calls > 15000) throw new Error('boom'); return x; }", 9),
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/a\.ceopt\.ts:3:.*boom/);
  expect(stdout).toMatch(/before the failure[\s\S]*probability +0\.01/);
});

test('Ctrl-C keeps the estimate of a performance function that hangs', async () => {
  const running = run(
    event("(x) => { if (++calls > 15000) { console.log('stuck'); for (;;); } return x; }", 9),
    '--json',
  );
  await expect.poll(() => running.output.stderr, { timeout: 30_000 }).toContain('stuck');
  running.child.kill('SIGINT');
  const { probability, message } = JSON.parse((await running).stdout);
  expect(probability / Math.exp(-4.5)).toBeCloseTo(1, 1);
  expect(message).toContain('Stopped');
});

test('optima and standard errors are shown', async () => {
  const code = `import { defineProblem, real } from 'ceopt';
export default defineProblem({ variables: { w: real(-2, 3) }, noisy: true, objective: ({ w }, c) => (w * w - 1) ** 2 + 0.01 * c.normal() });`;
  const { stdout } = await run(code, '--method', 'mixture');
  expect(stdout).toMatch(/value .* ± .*standard error/);
  expect(stdout).toMatch(/2 distinct optima:\n.* ± .* at {2}w = .*\n.* at {2}w = /);
});
