import type { FoundRun } from './find-runs.js';

/** A run must meet all that are given. With none of the first four, no run is chosen. */
export interface Criteria {
  all?: boolean;
  /** It last ran longer ago than this. */
  olderThanMs?: number;
  /** It is not among this many newest runs of its problem. A run in progress is not counted. */
  keep?: number;
  /** An error ended it, or it is damaged. */
  failed?: boolean;
  /** Runs that the user has named are chosen too. */
  includeNamed?: boolean;
}

export interface ChosenRuns {
  chosen: FoundRun[];
  /** Those that meet the criteria, but are not to be deleted. */
  spared: { run: FoundRun; reason: 'running' | 'named' | 'newer format' | 'unreadable' }[];
}

export function hasCriteria({ all, olderThanMs, keep, failed }: Criteria): boolean {
  return Boolean(all || failed) || olderThanMs !== undefined || keep !== undefined;
}

/** Chooses the runs to delete. */
export function chooseRuns(runs: FoundRun[], criteria: Criteria, now: number = Date.now()): ChosenRuns {
  const choice: ChosenRuns = { chosen: [], spared: [] };
  if (!hasCriteria(criteria)) return choice;
  const { olderThanMs, keep, failed, includeNamed } = criteria;
  const surplus = keep === undefined ? undefined : beyondNewest(runs, keep);
  for (const run of runs) {
    if (surplus && !surplus.has(run)) continue;
    if (olderThanMs !== undefined && now - run.lastRanAt < olderThanMs) continue;
    if (failed && 'header' in run && run.header.state !== 'failed') continue;
    if ('header' in run && run.header.state === 'running') choice.spared.push({ run, reason: 'running' });
    else if ('fault' in run && run.kind !== 'damaged') choice.spared.push({ run, reason: run.kind });
    else if (run.name && !includeNamed) choice.spared.push({ run, reason: 'named' });
    else choice.chosen.push(run);
  }
  return choice;
}

/** A damaged run is never among them, since its problem is not known. */
function beyondNewest(runs: FoundRun[], keep: number): Set<FoundRun> {
  const counts = new Map<string, number>();
  const surplus = new Set<FoundRun>();
  for (const run of [...runs].sort((a: FoundRun, b: FoundRun): number => b.lastRanAt - a.lastRanAt)) {
    if ('fault' in run || run.header.state === 'running') continue;
    const problem = process.platform === 'win32' ? run.file.toLowerCase() : run.file;
    const count = (counts.get(problem) ?? 0) + 1;
    counts.set(problem, count);
    if (count > keep) surplus.add(run);
  }
  return surplus;
}
