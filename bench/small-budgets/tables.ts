import { groups } from '../problems/small-budgets/groups.js';
import { figure, mean, printTable } from '../support/report.js';

export interface Run {
  group: string;
  seed: number;
  budget: number;
  score: number;
  milliseconds?: number;
}

/** One solver's runs. */
export interface Entry {
  name: string;
  title: string;
  isPeer?: boolean;
  runs: Run[];
}

const COLUMNS = ['all', ...groups.map(({ name }) => name)];
const ABSENT = '–';

/** Each seed's mean score; none where the solver was left out at this budget. */
function bySeed({ runs }: Entry, column: string, budget: number): number[] {
  const chosen = runs.filter((run) => run.budget === budget && (column === 'all' || run.group === column));
  const seeds = [...new Set(chosen.map(({ seed }) => seed))];
  return seeds.map((seed) => mean(chosen.filter((run) => run.seed === seed).map(({ score }) => score)));
}

function withError(values: number[]): string {
  if (values.length === 0) return ABSENT;
  const centre = mean(values);
  if (values.length === 1) return centre.toFixed(3);
  const error = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
  return `${centre.toFixed(3)} ± ${error.toFixed(3)}`;
}

/** Seed by seed, over the peer whose mean is the better in this column. */
function lead(auto: Entry, peers: Entry[], column: string, budget: number): number[] {
  const [better] = peers
    .map((peer) => bySeed(peer, column, budget))
    .filter((scores) => scores.length > 0)
    .sort((a, b) => mean(b) - mean(a));
  return better ? bySeed(auto, column, budget).map((score, i) => score - better[i]) : [];
}

export function printScores(entries: Entry[], budget: number): void {
  const rows = entries.map((entry) => [
    entry.title,
    ...COLUMNS.map((column) => withError(bySeed(entry, column, budget))),
  ]);
  const auto = entries.find(({ name }) => name === 'auto');
  const peers = entries.filter(({ isPeer }) => isPeer);
  if (auto && peers.length > 0)
    rows.push([
      "**lead of `'auto'` over the better peer**",
      ...COLUMNS.map((column) => withError(lead(auto, peers, column, budget))),
    ]);
  printTable(`${budget} evaluations: score ± standard error over seeds`, ['solver', ...COLUMNS], rows);
}

export function printTimes(entries: Entry[], budgets: number[]): void {
  const cell = ({ runs }: Entry, budget: number): string => {
    const times = runs.flatMap((run) => (run.budget === budget ? (run.milliseconds ?? []) : []));
    return times.length > 0 ? `${figure(mean(times), 2)} / ${figure(Math.max(...times), 2)}` : ABSENT;
  };
  const timed = entries.filter(({ runs }) => runs.some(({ milliseconds }) => milliseconds !== undefined));
  if (timed.length === 0) return;
  printTable(
    'CPU time a point in ms, with objectives that take microseconds: mean / slowest run',
    ['solver', ...budgets.map((budget) => `${budget} evaluations`)],
    timed.map((entry) => [entry.title, ...budgets.map((budget) => cell(entry, budget))]),
  );
}
