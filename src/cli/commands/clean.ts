import { stat } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Criteria, chooseRuns, hasCriteria } from '../../runner/store/choose-runs.js';
import { deleteRun } from '../../runner/store/delete-run.js';
import { type FoundRun, findRuns } from '../../runner/store/find-runs.js';
import { asJson, type CleanEntry, formatEntries, formatTotal } from '../output/clean-listing.js';
import { ExitStatus } from '../output/exit-status.js';
import { shortPath } from '../output/format.js';
import { print, printError } from '../output/terminal.js';

const HOURS_IN: Record<string, number> = { h: 1, hour: 1, '': 24, d: 24, day: 24, w: 168, week: 168 };
const MS_IN_AN_HOUR = 3_600_000;
const HINT =
  'Nothing was deleted. To delete runs, add --all, --older-than 30d, --keep 5 or --failed. --dry-run shows what would go.';
const HELP_FOOTER = `
With no flag it only lists. A run is deleted if it meets all the flags that are given, and never while it is running.
Files of your own in a run's folder are left.

Exit status: 0 done; 1 a run could not be deleted; 2 a wrong call.`;

interface Flags extends Omit<Criteria, 'olderThanMs'> {
  olderThan?: number;
  dryRun?: boolean;
  json?: boolean;
}

export function addCleanCommand(program: Command): void {
  program
    .command('clean')
    .description('list stored runs with their sizes, and delete those that the flags name')
    .argument('[folder]', "where to look, subfolders included, or one run's folder", '.')
    .addOption(new Option('--all', 'delete every run').conflicts(['olderThan', 'keep', 'failed']))
    .option('--older-than <age>', 'delete runs that last ran longer ago than this: 12h, 30d, 2w', parseAge)
    .option('--keep <n>', 'delete all but the newest n runs of each problem', parseCount)
    .option('--failed', 'delete runs that an error ended, and damaged ones')
    .option('--include-named', 'do not spare the runs that you have named')
    .option('--dry-run', 'show what would be deleted, and delete nothing')
    .option('--json', 'print a JSON array')
    .addHelpText('after', HELP_FOOTER)
    .action(clean);
}

function parseAge(text: string): number {
  const [, count, unit] =
    /^(\d+(?:\.\d+)?) *(h|d|w|hour|day|week|)(?:(?<=hour|day|week)s)?$/.exec(text) ?? [];
  if (!count) throw new InvalidArgumentError('It must be hours, days or weeks, such as 12h, 30d or 2w.');
  return Number(count) * HOURS_IN[unit] * MS_IN_AN_HOUR;
}

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

async function clean(folder: string, flags: Flags, command: Command): Promise<void> {
  const stats = await stat(folder).catch((): undefined => undefined);
  if (!stats) command.error(`error: there is no folder ${folder}`);
  if (!stats.isDirectory()) command.error(`error: ${folder} is a file, not a folder`);
  const runs = await findRuns(folder, (skipped: string, { message }: Error): void =>
    printError(`warning: skipped ${shortPath(skipped)}: ${message}`),
  );
  const criteria = { ...flags, olderThanMs: flags.olderThan };
  const { chosen, spared } = chooseRuns(runs, criteria);
  const entries = new Map(
    runs.map((run: FoundRun): [FoundRun, CleanEntry] => [run, { run, action: 'kept' }]),
  );
  for (const { run, reason } of spared) entries.set(run, { run, action: 'kept', reason });
  for (const run of chosen)
    entries.set(run, flags.dryRun ? { run, action: 'would delete' } : await remove(run));

  const all = [...entries.values()];
  if (flags.json) print(JSON.stringify(all.map(asJson)));
  else if (runs.length === 0)
    printError(`There is no stored run in ${folder === '.' ? 'this folder' : folder}.`);
  else if (!hasCriteria(criteria)) print(`${formatEntries(all, false)}\n\n${formatTotal(all)}. ${HINT}`);
  else print(`${formatEntries(all, true)}\n\n${conclusion(all, flags)}`);
}

async function remove(run: FoundRun): Promise<CleanEntry> {
  try {
    return { run, action: 'deleted', otherFiles: await deleteRun(run.folder) };
  } catch (error) {
    const { message } = error as Error;
    printError(`error: The run in ${shortPath(run.folder)} could not be deleted. ${message}`);
    process.exitCode = ExitStatus.noSolution;
    return { run, action: 'kept', reason: 'error', error: message };
  }
}

function conclusion(entries: CleanEntry[], { dryRun }: Flags): string {
  const gone = formatTotal(entries.filter(({ action }: CleanEntry): boolean => action !== 'kept'));
  const kept = formatTotal(entries.filter(({ action }: CleanEntry): boolean => action === 'kept'));
  const lines = [dryRun ? `Would delete ${gone}, and keep ${kept}.` : `Deleted ${gone}, and kept ${kept}.`];
  if (entries.some(({ reason }: CleanEntry): boolean => reason === 'named'))
    lines.push('To delete named runs too, add --include-named.');
  for (const { run, otherFiles } of entries) {
    if (otherFiles?.length) lines.push(`${shortPath(run.folder)} stays, as it holds other files.`);
  }
  return lines.join('\n');
}
