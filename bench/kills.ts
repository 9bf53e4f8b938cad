/** Kills runs with SIGKILL at random moments, resumes them, and compares with the run that was left alone. */
import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../src/engine/random/random.js';
import { kindSource, type Started, Workshop } from './support/command.js';
import { figure, printTable } from './support/report.js';

const KILLS = Number(process.argv[2] ?? 50);
const SLOW = `() => { fs.appendFileSync('calls', '.'); return new Promise((done) => setTimeout(done, 5 + 10 * Math.random())); }`;
/** Counts in hundreds, so that the counting does not make it slow. */
const FAST = `((calls) => () => { if (++calls % 100 === 0) fs.appendFileSync('calls', '.'); })(0)`;
const STUDIES = [
  { name: 'auto, constrained', onCall: SLOW, unit: 1, evaluations: 150, workers: 0 },
  { name: 'auto, all kinds', onCall: SLOW, unit: 1, evaluations: 300, workers: 2 },
  { name: 'classic, noisy', onCall: SLOW, unit: 1, evaluations: 600, workers: 4 },
  { name: 'rare event', onCall: SLOW, unit: 1, evaluations: 600, workers: 4 },
  { name: 'auto, real', onCall: FAST, unit: 100, evaluations: 300_000, workers: 'auto' },
];

const seed = Number(process.env.SEED ?? 1);
const random = Random.fromSeed(seed);
const workshop = await Workshop.open();
const path = (name: string): string => join(workshop.folder, name);

/** Gives the command once its run is on disk. Before that, nothing has been evaluated. */
async function begin(flags: (string | number)[]): Promise<Started> {
  rmSync(path('run'), { recursive: true, force: true });
  workshop.write('calls', '');
  const started = workshop.start('run', 'p.ceopt.ts', '--json', '--out', 'run', ...flags);
  while (!existsSync(path('run/run.json'))) await sleep(2);
  return started;
}

const rows = [];
let failures = 0;
for (const { name, onCall, unit, evaluations, workers } of STUDIES) {
  workshop.write('p.ceopt.ts', kindSource(name, onCall));
  const flags = ['--seed', seed, '--max-evaluations', evaluations, '--workers', workers];
  const whole = await begin(flags);
  const startedAt = performance.now();
  const { stdout: expected } = await whole.done;
  const milliseconds = performance.now() - startedAt;
  const calls = statSync(path('calls')).size;
  const redone = [];
  let same = 0;
  while (redone.length < KILLS / STUDIES.length) {
    const { child, done } = await begin(flags);
    await sleep(random.uniform() * milliseconds);
    child.kill('SIGKILL');
    // It had finished.
    if ((await done).status !== null || JSON.parse(workshop.read('run/run.json')).state === 'ended') continue;
    if ((await workshop.json('resume', 'run')) === expected) same++;
    else failures++;
    redone.push(unit * (statSync(path('calls')).size - calls));
  }
  const most = Math.max(...redone);
  rows.push([
    name,
    workers,
    `${same} of ${redone.length}`,
    most,
    figure((most * milliseconds) / 1000 / (unit * calls), 2),
  ]);
}
printTable(
  'Killed and resumed',
  ['case', 'workers', 'same result', 'most evaluations redone', 'as seconds'],
  rows,
);
process.exitCode = failures > 0 ? 1 : 0;
