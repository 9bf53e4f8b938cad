/** What workers gain and cost, by the clock, from a run's first evaluation to its end. Run it on a quiet machine. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RedisServer } from '../scripts/redis-server.js';
import { Workshop } from './support/command.js';
import { FIRST_SEED } from './support/measure.js';
import { figure, median, printTable } from './support/report.js';

type Flags = (string | number)[];
const ROUNDS = Number(process.env.RUNS ?? 3);
const workshop = await Workshop.open();

/** Rastrigin's function in 10 variables, off centre, after `work`. */
function writeProblem(work: string, setup = ''): void {
  workshop.write(
    'p.ceopt.ts',
    `import { defineProblem, real } from 'ceopt';
${setup}
export default defineProblem({
  variables: real(-5, 5, { size: 10 }),
  ${work.includes('await') ? 'async ' : ''}objective(x) {
    ${work}
    let sum = 0;
    for (let j = 0; j < 10; j++) sum += (x[j] - 0.3 * j) ** 2 - 10 * Math.cos(2 * Math.PI * (x[j] - 0.3 * j));
    return sum;
  },
});`,
  );
}

/** The workers' start is included; the command's own start and the compiling are not. */
async function secondsOf(flags: Flags): Promise<number> {
  rmSync(join(workshop.folder, 'run'), { recursive: true, force: true });
  const { status, stderr } = await workshop.start(
    'run',
    'p.ceopt.ts',
    '--seed',
    FIRST_SEED,
    '--out',
    'run',
    ...flags,
  ).done;
  if (status !== 0) throw new Error(stderr);
  const events = workshop.read('run/events.jsonl').trim().split('\n');
  return JSON.parse(events.at(-1) as string).seconds - JSON.parse(events[0]).seconds;
}

/** The median over rounds of how many times as long `first` takes as `second`. */
async function ratio(rounds: number, first: Flags, second: Flags): Promise<string> {
  const ratios = [];
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? [first, second] : [second, first];
    const [a, b] = [await secondsOf(order[0]), await secondsOf(order[1])];
    ratios.push(round % 2 === 0 ? a / b : b / a);
  }
  return `${figure(median(ratios))} (${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))})`;
}

/** A fixed amount of arithmetic, not a wait for the clock, which would run on while the process is kept off its core. */
const SPIN =
  'function spin(steps) { let a = 1; for (let i = 0; i < steps; i++) a = Math.sqrt(a + i); return a; }';
function stepsPerMillisecond(): number {
  const spin = new Function(`${SPIN}; return spin;`)();
  const times = Array.from({ length: 30 }, () => {
    const startedAt = performance.now();
    spin(1e6);
    return performance.now() - startedAt;
  });
  return 1e6 / median(times);
}

async function cores(): Promise<void> {
  writeProblem(`if (spin(${Math.round(5 * stepsPerMillisecond())}) < 0) return 0;`, SPIN);
  const rows = [];
  for (const options of ['', '--sample-size 20', '--method classic']) {
    const flags = [...options.split(' ').filter(Boolean), '--max-evaluations', 3000, '--workers'];
    rows.push([options || 'none', await ratio(ROUNDS, [...flags, 1], [...flags, 2])]);
  }
  printTable('5 ms of CPU an evaluation: the speed of two workers against one', ['options', 'ratio'], rows);
}

async function sleeping(): Promise<void> {
  const rows = [];
  for (const milliseconds of [5, 20]) {
    writeProblem(`Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});`);
    const flags = ['--max-evaluations', 3000, '--workers'];
    rows.push([milliseconds, await ratio(ROUNDS, [...flags, 1], [...flags, 8])]);
  }
  printTable('A sleeping objective: the speed of eight workers against one', ['ms of sleep', 'ratio'], rows);
}

async function trivial(): Promise<void> {
  writeProblem('');
  const flags = ['--max-evaluations', 1e6, '--workers'];
  const rows = [["'auto' against in place", await ratio(9, [...flags, 'auto'], [...flags, 0])]];
  printTable('A trivial objective: time', ['comparison', 'ratio'], rows);
}

async function queue(): Promise<void> {
  const WORKERS = 16;
  writeProblem('await new Promise((done) => setTimeout(done, 200));');
  const redis = await RedisServer.start();
  const workers = Array.from({ length: WORKERS }, () =>
    workshop.start('worker', 'p.ceopt.ts', '--queue', redis.url, '--workers', 1),
  );
  while (!workers.every(({ output }) => output.stderr.includes('Ready'))) await sleep(100);
  const rows = [];
  for (const [options, evaluations] of [
    ['--sample-size 16', 1600],
    ['--sample-size 64', 1600],
    ['--method classic --sample-size 64', 1600],
    ['', 200],
  ] as const) {
    const flags = [...options.split(' ').filter(Boolean), '--max-evaluations', evaluations];
    const seconds = await secondsOf([...flags, '--queue', redis.url]);
    const made = JSON.parse(workshop.read('run/run.json')).headline.evaluations;
    rows.push([options || 'none', made, `${Math.round((100 * made * 0.2) / WORKERS / seconds)}%`]);
  }
  for (const { child } of workers) child.kill();
  await redis.kill();
  printTable(
    '16 queue workers, 200 ms of sleep an evaluation',
    ['options', 'evaluations', 'efficiency'],
    rows,
  );
}

const parts = { cores, sleeping, trivial, queue };
for (const [name, part] of Object.entries(parts)) if ((process.argv[2] ?? name) === name) await part();
