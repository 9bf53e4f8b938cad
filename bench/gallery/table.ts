import { cpuTime, FIRST_SEED } from '../support/measure.js';
import { printTable } from '../support/report.js';
import { hasSharedData, type Study, type Trial } from './study.js';

const RUNS = Number(process.env.RUNS ?? 20);

function digits(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(3) : `${Number(value.toPrecision(9))}`;
}

/** The first seed runs to its own end, and gives the figures. Arguments keep the rows whose names begin so. */
export async function printStudies(title: string, studies: Study[]): Promise<void> {
  const wanted = process.argv.slice(2);
  const chosen = studies.filter(
    ({ name }) => wanted.length === 0 || wanted.some((start) => name.startsWith(start)),
  );
  if (chosen.length === 0) throw new Error(`No row begins with ${wanted.join(' or ')}.`);
  printTable(
    title,
    ['example', 'paper', 'verified', 'ours', 'evaluations', 'seconds', 'success is', `of ${RUNS}`],
    [],
  );
  for (const { name, paper, verified, test, needsSharedData, run } of chosen) {
    if (needsSharedData && !hasSharedData) {
      console.error(`Skipped "${name}": it reads ../shared/data.`);
      continue;
    }
    const trials: Trial[] = [];
    const microseconds = await cpuTime(async () => trials.push(await run(FIRST_SEED, false)));
    while (trials.length < RUNS) trials.push(await run(FIRST_SEED + trials.length, true));
    const [{ value, evaluations }] = trials;
    const misses = trials.filter(({ succeeded }) => !succeeded);
    const figures = [digits(value), evaluations.toLocaleString('en'), (microseconds / 1e6).toFixed(1)];
    console.log(`| ${[name, paper, verified, ...figures, test, RUNS - misses.length].join(' | ')} |`);
    if (misses.length > 0)
      console.error(`  missed with ${misses.map((miss) => digits(miss.value)).join(', ')}`);
  }
}
