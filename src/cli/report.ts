import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { loadRun } from '../runner/store/load.js';
import type { RunRecord } from '../runner/store/run-record.js';
import { whenUnlockedSync } from '../system/locked-files.js';
import { ExitStatus } from './exit-status.js';
import { openRun } from './open-run.js';
import { evaluationsForReport } from './report-evaluations.js';
import { reportPage } from './report-page.js';
import { print, printError } from './terminal.js';

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description("write a stored run's dashboard as one HTML file, and print its path")
    .argument('<dir>', "the run's folder: one in .ceopt/runs, or one given to --out")
    .option('--out <file>', "the file to write (default: report.html in the run's folder)", parseReportFile)
    .action(report);
}

/** An earlier report may be replaced, but a slip such as `--report tank.ceopt.ts` must cost nothing. */
export function parseReportFile(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must name a file.');
  if (!existsSync(text)) return text;
  if (statSync(text).isDirectory()) throw new InvalidArgumentError('It is a folder, not a file.');
  if (!/\.html?$/i.test(text)) throw new InvalidArgumentError('It would replace a file that is not HTML.');
  return text;
}

/** Says why, where it cannot. */
export async function writeReport(record: RunRecord, file: string): Promise<boolean> {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const page = reportPage(record, await evaluationsForReport(record));
    whenUnlockedSync(() => writeFileSync(file, page));
    return true;
  } catch (error) {
    printError(`error: The report could not be written to ${file}: ${(error as Error).message}`);
    return false;
  }
}

async function report(folder: string, { out }: { out?: string }, command: Command): Promise<void> {
  const stored = await openRun(folder, command);
  const { record, damage } = await loadRun(stored, basename(stored.file));
  if (damage) printError(`warning: The run is not whole. ${damage}`);
  const file = out ?? join(folder, 'report.html');
  if (await writeReport(record, file)) print(file);
  else process.exitCode = ExitStatus.noSolution;
}
