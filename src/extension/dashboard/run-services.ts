import { type Curve, curveOf } from '../../protocol/dashboard/curve.js';
import type { Host, RunEntry, RunOptions } from '../../protocol/dashboard/host.js';
import type { Budget } from '../../protocol/index.js';
import { changesBetween, changesSince, describeChanges } from '../../runner/store/changes.js';
import type { StoredRun } from '../../runner/store/read.js';
import { rerunRequest } from '../../runner/store/rerun.js';
import { optionsToInherit } from '../../runner/store/resume.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { getReadyToRun } from '../runs/readiness.js';
import type { Runs } from '../runs/runs.js';
import { settingsFor } from '../runs/settings.js';
import { openStored, runsOf } from '../runs/stored.js';
import { runLabel } from '../runs/wording.js';

/** The dashboard, as the page's requests see it. */
export interface DashboardAccess {
  shown(): RunRecord;
  show(record: RunRecord): Promise<void>;
}

export async function requireSameSource(record: RunRecord): Promise<void> {
  const changes = await changesSince(record);
  if (changes.length > 0)
    throw new Error(`This run is out of date: ${describeChanges(changes)}. Optimize again to see this.`);
}

async function requireReadiness(): Promise<void> {
  if (!(await getReadyToRun()))
    throw new Error('No code runs until the workspace is trusted and its files are saved.');
}

function toEntry(run: StoredRun, shown: RunRecord): RunEntry {
  const { method, seed, headline, source } = run.header;
  const isOtherSource =
    shown.header.source && (!source || changesBetween(source, shown.header.source).length > 0);
  return {
    id: run.folder,
    label: runLabel(run) + (isOtherSource ? ' (other source)' : ''),
    method,
    seed,
    value: headline.feasible ? headline.value : undefined,
    isShown: run.folder === shown.folder,
  };
}

/** The page's requests that list, read and make runs. */
export function runServices(
  runs: Runs,
  dashboard: DashboardAccess,
): Pick<Host, 'listRuns' | 'loadCurve' | 'runAgain' | 'runSeed' | 'setBudget'> {
  const curveOfRecord = ({ view, rows }: RunRecord): Curve => curveOf({ run: view, rows });
  return {
    async listRuns(): Promise<RunEntry[]> {
      const shown = dashboard.shown();
      await runs.whenStored();
      return (await runsOf(shown.file)).map((run: StoredRun): RunEntry => toEntry(run, shown));
    },
    loadCurve: async (id: string): Promise<Curve> =>
      curveOfRecord(runs.inFolder(id) ?? (await openStored(id))),
    async runAgain(options: RunOptions): Promise<void> {
      const { file } = dashboard.shown();
      await requireReadiness();
      await dashboard.show(runs.start({ file, options: { ...options } }, await settingsFor(file)));
    },
    setBudget: async (budget: Budget): Promise<void> => runs.setBudget(dashboard.shown(), budget),
    async runSeed(seed: number, signal: AbortSignal): Promise<Curve> {
      const shown = dashboard.shown();
      await requireReadiness();
      const settings = await settingsFor(shown.file);
      await requireSameSource(shown);
      const request =
        seed === shown.header.seed
          ? await rerunRequest(shown)
          : { file: shown.file, options: { ...optionsToInherit(shown), seed } };
      signal.throwIfAborted();
      const run = runs.startAside(request, settings);
      const stop = (): void => run.stop();
      signal.addEventListener('abort', stop);
      await run.finished;
      signal.removeEventListener('abort', stop);
      const { header, view } = run.record;
      if (header.state !== 'ended') throw new Error(view.failure?.message ?? 'It was stopped.');
      return curveOfRecord(run.record);
    },
  };
}
