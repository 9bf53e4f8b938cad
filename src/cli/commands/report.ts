import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { loadRun } from '../../runner/store/load.js';
import { openRun } from '../arguments/open-run.js';
import { ExitStatus } from '../output/exit-status.js';
import { print, printError } from '../output/terminal.js';
import { parseReportFile, writeReport } from '../report/write.js';

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description("write a stored run's dashboard as one HTML file, and print its path")
    .argument('<dir>', "the run's folder: one in .ceopt/runs, or one given to --out")
    .option('--out <file>', "the file to write (default: report.html in the run's folder)", parseReportFile)
    .action(report);
}

async function report(folder: string, { out }: { out?: string }, command: Command): Promise<void> {
  const stored = await openRun(folder, command);
  const { record, damage } = await loadRun(stored, basename(stored.file));
  if (damage) printError(`warning: The run is not whole. ${damage}`);
  const file = out ?? join(folder, 'report.html');
  if (await writeReport(record, file)) print(file);
  else process.exitCode = ExitStatus.noSolution;
}
