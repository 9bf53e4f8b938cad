import { basename } from 'node:path';
import type { Command } from 'commander';
import { isRunEnd, type RunEnd } from '../../protocol/index.js';
import { changesOnLoading } from '../../runner/client/load-source.js';
import { changesSince } from '../../runner/store/changes.js';
import type { TimedEvent } from '../../runner/store/event-lines.js';
import { replayRun, type StoredRun } from '../../runner/store/read.js';
import {
  CHANGEABLE,
  isFinished,
  resumeRequest,
  staleRefusal,
  whyNotResumable,
} from '../../runner/store/resume.js';
import { RunRecord } from '../../runner/store/run-record.js';
import { openRun } from '../arguments/open-run.js';
import { addOptionFlags, flagName } from '../arguments/option-flags.js';
import { addQueueFlag } from '../arguments/queue-flag.js';
import { shortPath } from '../output/format.js';
import { printError } from '../output/terminal.js';
import { parseReportFile } from '../report/write.js';
import { newRunner, type OutputFlags, present, runToEnd } from './run-to-end.js';

const HELP_FOOTER = `
A limit is the total for the run, with what it has already spent. The queue is not stored: give it again.
The exit status is that of \`ceopt run\`, and 2 where the run cannot be resumed, or is out of date.`;

export function addResumeCommand(program: Command): void {
  const command = program
    .command('resume')
    .description(
      'go on with a stored run after a stop or a crash, check its answer further, or extend its budget',
    )
    .argument('<dir>', "the run's folder: one in .ceopt/runs, or one given to --out")
    .option('--trust-values', 'use the stored values although the source or data has changed')
    .option('--json', 'print only the result on standard output, as JSON')
    .option('--report <file>', 'also write the dashboard as one HTML file', parseReportFile)
    .addHelpText('after', HELP_FOOTER);
  const readQueue = addQueueFlag(command);
  const readOptions = addOptionFlags(command, [...CHANGEABLE, 'sampleSize']);
  command.action(async (folder: string, flags: OutputFlags & { trustValues?: boolean }): Promise<void> => {
    const [options, queue] = [readOptions(), readQueue()];
    const stored = await openRun(folder, command);
    const obstacle = whyNotResumable(stored);
    if (obstacle) command.error(`error: The run in ${folder} cannot be resumed. ${obstacle}`);
    const hasEnded = isFinished(stored, options);
    // A run that goes on is loaded anyway, and compared again then.
    const changes = await (hasEnded ? changesToFinished(stored) : changesSince(stored));
    if (changes.length > 0 && !flags.trustValues)
      command.error(
        `error: ${staleRefusal({ folder, file: shortPath(stored.file) }, changes, asFlags(options))}`,
      );
    if (hasEnded && changes.length === 0 && (await presentStored(stored, flags))) return;
    const request = resumeRequest(stored, options, flags.trustValues);
    await runToEnd({ ...request, queue }, stored.folder, flags, stored.header);
  });
}

/** Its files are as they were, so a problem that does not load here is no reason to hold back the result. */
function changesToFinished(stored: StoredRun): Promise<string[]> {
  return changesOnLoading(newRunner(), stored).catch(({ message }: Error): string[] => {
    printError(
      `warning: The problem does not load, so its variables were not compared with the run's. ${message}`,
    );
    return [];
  });
}

function asFlags(options: Record<string, unknown>): string[] {
  return Object.entries(options).map(
    ([name, value]: [string, unknown]): string => `${flagName(name)} ${value}`,
  );
}

/** Returns false where the record is damaged. The checkpoint may then mend it. */
async function presentStored(stored: StoredRun, flags: OutputFlags): Promise<boolean> {
  const record = new RunRecord(stored, basename(stored.file));
  let end: RunEnd | undefined;
  const damage = await replayRun(stored, ({ event, seconds }: TimedEvent): void => {
    record.apply(event, seconds);
    if (isRunEnd(event)) end = event;
  });
  if (damage || !end) return false;
  await present(end, record, flags);
  printError('\nThe run had already ended. To extend it, raise --max-evaluations or another of its limits.');
  return true;
}
