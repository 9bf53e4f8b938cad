/** What default runs of the command leave on disk. `SEEDS=5` and `ONLY=tank` choose the runs. Build first. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/build/bundle.js';
import {
  EVALUATIONS_FILE,
  EVENTS_FILE,
  HEADER_FILE,
  JOURNAL_FILE,
  STATE_FILE,
} from '../src/protocol/index.js';
import { figure, printTable } from './support/report.js';

const FILES = [EVENTS_FILE, JOURNAL_FILE, STATE_FILE, EVALUATIONS_FILE];
const REALS = 'variables: real(-5, 5, { size: 100 })';
const SPHERE = `${REALS}, objective: (x) => sum(x, (v) => (v - 1) ** 2)`;
const WIDE: Record<string, string> = {
  sphere: SPHERE,
  rosenbrock: `${REALS}, objective: (x) => sum(x, (v, i) => (i ? 100 * (v - x[i - 1] ** 2) ** 2 + (1 - x[i - 1]) ** 2 : 0))`,
  rastrigin: `${REALS}, objective: (x) => sum(x, (v) => 10 + (v - 1) ** 2 - 10 * Math.cos(2 * Math.PI * (v - 1)))`,
  constrained: `${SPHERE}, inequalities: (x) => Array.from({ length: 10 }, (_, k) => x[k] + x[k + 10] * x[k + 20] - 1)`,
  bits: 'variables: binary(100), objective: (x) => sum(x, (v, i) => (v ? Math.sin(i) : 0) * (x[(7 * i) % 100] ? 1 : -1))',
  tour: 'variables: permutation(100), objective: (x) => sum(x, (v, i) => distances[v][x[(i + 1) % 100]])',
};
/** The tour would go on for tens of millions. By then its history and its memory of points are full. */
const FLAGS: Record<string, string[]> = { tour: ['--max-evaluations', '3e6'] };
const PRELUDE = `import { binary, permutation, real } from 'ceopt';
const sum = (x, term) => { let total = 0; for (let i = 0; i < x.length; i++) total += term(x[i], i); return total; };
const cities = Array.from({ length: 100 }, (_, i) => [(1e4 * Math.sin(i + 1)) % 1, (1e4 * Math.cos(i + 1)) % 1]);
const distances = cities.map(([a, b]) => cities.map(([c, d]) => Math.hypot(a - c, b - d)));`;

const folder = mkdtempSync(join(tmpdir(), 'ceopt-bench-'));
copyFileSync(join(root, 'examples/tank.ceopt.ts'), join(folder, 'tank.ceopt.ts'));
for (const [name, fields] of Object.entries(WIDE))
  writeFileSync(join(folder, `${name}.ceopt.ts`), `${PRELUDE}\nexport default { ${fields} };`);

/** The evaluations, the seconds, the MB of each file, those of all but the log, and those of all. */
function measure(name: string, seed: number): number[] {
  const out = join(folder, 'run');
  const command = [join(root, 'dist/cli.mjs'), 'run', `${name}.ceopt.ts`, '--seed', `${seed}`, '--out', out];
  execFileSync(process.execPath, [...command, ...(FLAGS[name] ?? [])], { cwd: folder });
  const { headline, seconds } = JSON.parse(readFileSync(join(out, HEADER_FILE), 'utf8'));
  const sizeOf = (file: string) => (statSync(join(out, file), { throwIfNoEntry: false })?.size ?? 0) / 1e6;
  const sizes = FILES.map(sizeOf);
  const all = sizes.reduce((sum, size) => sum + size, sizeOf(HEADER_FILE));
  const withoutLog = all - sizeOf(EVALUATIONS_FILE);
  rmSync(out, { recursive: true });
  return [headline.evaluations, seconds, ...sizes, withoutLog, all];
}

const rows = (process.env.ONLY?.split(',') ?? ['tank', ...Object.keys(WIDE)]).map((name) => {
  const seeds = Number(process.env.SEEDS ?? (name === 'tank' ? 20 : 2));
  const runs = Array.from({ length: seeds }, (_, index) => measure(name, index + 1));
  const largest = runs[0].map((_, column) => Math.max(...runs.map((run) => run[column])));
  return [name, seeds, largest[0], ...largest.slice(1).map((value) => figure(value))];
});
rmSync(folder, { recursive: true });
printTable(
  'MB left by a default run, the largest over the seeds',
  ['problem', 'seeds', 'evaluations', 'seconds', ...FILES, 'without the log', 'in all'],
  rows,
);
