import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  nonFiniteAsText,
  type RunEnd,
  type RunEvent,
  type RunHeader,
  type RunRequest,
} from '../../protocol/index.js';
import { needsBudget } from '../../protocol/outlook.js';
import { Runner } from '../../runner/client/runner.js';
import { startStored } from '../../runner/client/start-stored.js';
import { EvaluationLog } from '../../runner/evaluation-log/reader.js';
import { Recorder } from '../../runner/store/recorder.js';
import { RunBusyError } from '../../runner/store/run-lock.js';
import { RunRecord } from '../../runner/store/run-record.js';
import { shellWord } from '../../system/shell-word.js';
import { asFlagComplaint } from '../arguments/option-flags.js';
import { budgetHint } from '../output/budget-hint.js';
import { ExitStatus, exitStatusOf } from '../output/exit-status.js';
import { formatFailure, formatResult, shortPath } from '../output/format.js';
import { formatEstimate } from '../output/format-estimate.js';
import { writeJsonResult } from '../output/json-result.js';
import { ProgressLine } from '../output/progress.js';
import { print, printError, STOP_SIGNALS } from '../output/terminal.js';
import { writeReport } from '../report/write.js';

/** How often the times on the terminal move on. */
const TICK_MS = 500;

export interface OutputFlags {
  json?: boolean;
  report?: string;
}

export function newRunner(): Runner {
  return new Runner({ distFolder: fileURLToPath(new URL('.', import.meta.url)), compiler: 'native' });
}

/** Sees a new or resumed run through: shows its progress, stores it in `folder`, and presents its end. */
export async function runToEnd(
  request: RunRequest,
  folder: string,
  flags: OutputFlags,
  earlier?: RunHeader,
): Promise<void> {
  const runner = newRunner();
  let recorder: Recorder;
  const progress = new ProgressLine(process.stderr, (): number => recorder.seconds);
  const warn = (message: string): void => progress.say(`warning: ${message}`);
  try {
    recorder = new Recorder(folder, request, warn, earlier);
  } catch (error) {
    if (!(error instanceof RunBusyError)) throw error;
    printError(`error: The run in ${shortPath(folder) || '.'} cannot be resumed. ${error.message}`);
    process.exitCode = ExitStatus.wrongCall;
    return;
  }
  const record = new RunRecord(
    { file: request.file, folder, header: recorder.header },
    basename(request.file),
  );

  let hasHinted = false;
  function hintAtBudget(): void {
    const { progress: latest, waiting } = record.view;
    // A run that is only checking ends soon by itself.
    if (hasHinted || !latest || latest.isChecking || waiting || !needsBudget(latest, recorder.seconds))
      return;
    hasHinted = true;
    progress.say(
      budgetHint(latest, recorder.seconds, recorder.isStored ? shortPath(folder) || '.' : undefined),
    );
  }
  const ticker = setInterval((): void => {
    hintAtBudget();
    progress.redraw();
  }, TICK_MS);

  const { ended, stop } = startStored(runner, request, recorder, (event: RunEvent): void => {
    progress.show(event);
    if (event.type !== 'rows' || flags.json || flags.report) record.apply(event, recorder.seconds);
  });
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  const end = await ended;
  clearInterval(ticker);
  await recorder.finish();
  for (const signal of STOP_SIGNALS) process.off(signal, stop);

  await present(end, record, flags);
  // Only now is the history thinned: until it has been shown, a kill must not lose any of it.
  await recorder.close();
  if (!recorder.isStored || !process.stderr.isTTY) return;
  const place = shortPath(folder);
  const { state, headline } = recorder.header;
  const purpose = state === 'stopped' ? 'go on' : headline.checkEvaluations !== undefined && 'check further';
  printError(purpose ? `\nTo ${purpose}: ceopt resume ${shellWord(place)}` : `\nStored in ${place}`);
}

/** Prints how a run ended, writes its report, and sets the exit status. */
export async function present(end: RunEnd, record: RunRecord, { json, report }: OutputFlags): Promise<void> {
  process.exitCode = exitStatusOf(end);
  await printEnd(end, record, json === true);
  if (report && record.view.start && (await writeReport(record, report)) && !json)
    print(`\nReport: ${resolve(report)}`);
}

/** Whether its options have been the same from its start. Only a resumed run's can have changed. */
async function hasKeptOptions(folder: string, { resumedAt }: RunHeader): Promise<boolean> {
  if (!resumedAt) return true;
  const log = await EvaluationLog.read(folder).catch((): undefined => undefined);
  return log?.limitChanges.length === 0 && log.restartedAfter === undefined;
}

async function printEnd(
  end: RunEnd,
  { folder, header, rows, view: { start } }: RunRecord,
  asJson: boolean,
): Promise<void> {
  if (end.type === 'cancelled') {
    printError('Stopped before there was a point to report.');
    return;
  }
  if (end.type === 'failure') {
    const complaint = asFlagComplaint(end.failure.message, header.options);
    printError(complaint ? `error: ${complaint}` : formatFailure(end.failure));
  }
  if (end.type !== 'result' && end.estimate) {
    const { estimate } = end;
    print(
      asJson
        ? JSON.stringify(estimate, nonFiniteAsText)
        : formatEstimate(estimate, start, end.type === 'failure'),
    );
  }
  if (end.type === 'estimate' || !end.result) return;
  if (asJson) return writeJsonResult(process.stdout, end.result, rows);
  const isRepeatable = end.result.checkEvaluations !== undefined && (await hasKeptOptions(folder, header));
  print(formatResult(end.result, start?.name, end.type === 'failure', isRepeatable));
}
