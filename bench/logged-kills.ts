/** Kills slow runs at random moments, and compares their exports with what the objective saw. */
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { Random } from '../src/engine/random/random.js';
import { Workshop } from './support/command.js';
import { FIRST_SEED } from './support/measure.js';
import { printTable } from './support/report.js';

const KILLS = Number(process.argv[2] ?? 50);
const BUDGET = 70;
const STUDIES = [
  { name: 'reals', third: 'real(-5, 5)', workers: 0, edit: ['REACH = { first: 0.4', 'REACH = { first: 0.3'] },
  { name: 'reals', third: 'real(-5, 5)', workers: 3, edit: ['FORWARD_STEP = 1e-8', 'FORWARD_STEP = 3e-8'] },
  {
    name: 'reals and an integer',
    third: 'integer(-5, 5)',
    workers: 2,
    edit: ['placingShare: 0.5', 'placingShare: 0.2'],
  },
];

const source = (third: string): string => `import { appendFileSync } from 'node:fs';
import { integer, real } from 'ceopt';
export default {
  variables: { a: real(-5, 5), b: real(-5, 5), c: ${third} },
  async objective({ a, b, c }) {
    await new Promise((done) => setTimeout(done, 20 + 20 * Math.random()));
    const [value, room] = [100 * (b - a * a) ** 2 + (1 - a) ** 2 + (c - b) ** 4, a + c - 1.5];
    appendFileSync('seen', [a, b, c, value, room, a * b].join() + '\\n');
    return { value, inequalities: { room }, outputs: { area: a * b } };
  },
};`;

const random = Random.fromSeed(FIRST_SEED);
const workshop = await Workshop.open();
const seen = (): string[] => workshop.read('seen').split('\n').slice(0, -1);

async function exported(): Promise<string[]> {
  const rows: string[][] = parse((await workshop.start('export', 'run').done).stdout, { from: 2 });
  return rows.map((cells) => cells.slice(1, -2).join());
}

/** The items of `list` that `other` lacks, each as often as it is lacking. */
function without(list: string[], other: string[]): string[] {
  const left = [...other];
  return list.filter((item) => !left.includes(item) || left.splice(left.indexOf(item), 1).length === 0);
}

const rows = STUDIES.flatMap(({ name, workers }) =>
  [false, true].map((isEdited) => ({
    name,
    workers,
    isEdited,
    kills: 0,
    restarts: 0,
    lost: 0,
    late: 0,
    wrong: 0,
    repeated: 0,
  })),
);
for (let kill = 0; kill < KILLS; kill++) {
  const { third, workers, edit } = STUDIES[Math.floor(kill / 2) % STUDIES.length];
  const row = rows[kill % rows.length];
  rmSync(join(workshop.folder, 'run'), { recursive: true, force: true });
  workshop.write('p.ceopt.ts', source(third));
  workshop.write('seen', '');
  const flags = ['--seed', FIRST_SEED + kill, '--max-evaluations', BUDGET, '--workers', workers];
  const { child, done } = workshop.start('run', 'p.ceopt.ts', '--out', 'run', ...flags);
  const count = 1 + random.below(BUDGET - 10);
  while (!existsSync(join(workshop.folder, 'run')) || seen().length < count) await sleep(2);
  await sleep(40 * random.uniform());
  const finished = seen();
  child.kill('SIGKILL');
  await done;
  // The run's own process goes a moment after the command.
  await sleep(300);
  const [before, kept] = [seen(), await exported()];
  const undo = row.isEdited ? workshop.editRunner(edit[0], edit[1]) : undefined;
  const { stderr } = await workshop.start('resume', 'run').done;
  undo?.();
  const [lost, after, all] = [without(before, kept), seen().slice(before.length), await exported()];
  row.kills++;
  row.restarts += Number(stderr.includes('cannot be replayed'));
  row.lost += without(finished, kept).length;
  row.late += lost.length - without(finished, kept).length;
  row.wrong +=
    without(kept, before).length +
    without(all, [...kept, ...after]).length +
    without([...kept, ...after], all).length;
  row.repeated += row.isEdited
    ? after.filter((line) => kept.includes(line)).length
    : after.length + kept.length - BUDGET;
}
printTable(
  'Slow runs, killed and resumed',
  [
    'variables',
    'workers',
    'search',
    'kills',
    'went on from the log',
    'finished before the kill, and lost',
    'finished after it, and lost',
    'wrong in the export',
    'evaluated twice',
  ],
  rows.map(({ name, workers, isEdited, ...counts }) => [
    name,
    workers,
    isEdited ? 'a constant changed' : 'the same',
    ...Object.values(counts),
  ]),
);
process.exitCode = rows.some(({ wrong, repeated }) => wrong + repeated > 0) ? 1 : 0;
