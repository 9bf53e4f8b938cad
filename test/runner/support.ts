import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { type BuildStep, root } from '../../scripts/build/bundle.js';
import { appendRows, type Row, type RunEvent } from '../../src/protocol/index.js';
import { Runner } from '../../src/runner/client/runner.js';

/** Builds into a folder of this test file's own, from which the repository's dependencies resolve. */
export function built(...steps: BuildStep[]) {
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const dist = mkdtempSync(join(cache, 'dist-'));
  beforeAll(() => Promise.all(steps.map((step) => step(dist))), 60_000);
  afterAll(() => rmSync(dist, { recursive: true, force: true }));
  return dist;
}

/** A temporary folder with these files, far from any package.json or node_modules. */
export function workspace(files: Record<string, string | Buffer>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ceopt-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** A problem in x on [-10, 10]. `setup` is line 2, and the objective's body is line 6. */
export function problem(body: string, setup = '') {
  return `import { defineProblem, real } from 'ceopt';
${setup}
export default defineProblem({
  variables: { x: real(-10, 10) },
  objective: ({ x }: { x: number }) => {
${body}
  },
});
`;
}

export function problemFile(source: string) {
  return join(workspace({ 'p.ceopt.ts': source }), 'p.ceopt.ts');
}

export function watch(runner: Runner, file: string, options: Record<string, unknown> = {}) {
  const seen = { events: [] as RunEvent[], history: [] as Row[], log: '' };
  const run = runner.start({ file, options: { seed: 1, ...options } }, (event) => {
    seen.events.push(event);
    if (event.type === 'rows') appendRows(seen.history, event.rows, event.stride);
    if (event.type === 'log') seen.log += event.text;
  });
  onTestFinished(run.stop);
  return Object.assign(seen, run);
}

export function nativeRunner(distFolder: string) {
  return new Runner({ distFolder, compiler: 'native' });
}

export async function resultOf(run: ReturnType<typeof watch>) {
  const end = await run.ended;
  if (end.type !== 'result') throw new Error(`Expected a result, but got ${JSON.stringify(end)}\n${run.log}`);
  return end.result;
}

export async function failureOf(run: ReturnType<typeof watch>) {
  const end = await run.ended;
  if (end.type !== 'failure')
    throw new Error(`Expected a failure, but got ${JSON.stringify(end)}\n${run.log}`);
  return { ...end.failure, result: end.result };
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container, nothing may be there to collect a dead orphan.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export const PATIENTLY = { timeout: 30_000 };
