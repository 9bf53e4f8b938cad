import { existsSync, mkdirSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { byteOrderMarkFor, EvaluationTable, type Start } from '../../protocol/index.js';
import { storedEvaluations } from '../../runner/evaluation-log/stored-evaluations.js';
import type { TimedEvent } from '../../runner/store/event-lines.js';
import { replayRun } from '../../runner/store/read.js';
import { printable } from '../../system/printable.js';
import { replaceFile } from '../../system/replace-file.js';
import { openRun } from '../arguments/open-run.js';
import { inChunks, writeAll } from '../output/chunks.js';
import { ExitStatus } from '../output/exit-status.js';
import { printError } from '../output/terminal.js';

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description("print a stored run's evaluations as CSV")
    .argument('<dir>', "the run's folder: one in .ceopt/runs, or one given to --out")
    .option('--out <file>', 'write to this file, and not to standard output', parseCsvFile)
    .action(exportRun);
}

/** An earlier export may be replaced, but a slip such as `--out tank.ceopt.ts` must cost nothing. */
function parseCsvFile(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must name a file.');
  if (!existsSync(text)) return text;
  if (statSync(text).isDirectory()) throw new InvalidArgumentError('It is a folder, not a file.');
  if (!/\.csv$/i.test(text)) throw new InvalidArgumentError('It would replace a file that is not CSV.');
  return text;
}

async function exportRun(folder: string, { out }: { out?: string }, command: Command): Promise<void> {
  const stored = await openRun(folder, command);
  const { evaluations, caveats } = await storedEvaluations(stored).catch((error: Error): never =>
    command.error(`error: The run in ${folder} cannot be exported. ${error.message}`),
  );
  for (const caveat of caveats) printError(`warning: ${caveat}`);
  let layout: Pick<Start, 'labels' | 'variables'> = { labels: [] };
  await replayRun(stored, ({ event }: TimedEvent): void => {
    if (event.type === 'start') layout = event.start;
  });
  const table = new EvaluationTable(evaluations, layout);
  const chunks = [...inChunks(table.csvLines(evaluations))];
  if (out === undefined)
    return writeAll(process.stdout, process.stdout.isTTY ? chunks.map(printable) : chunks);
  chunks.unshift(byteOrderMarkFor(chunks));
  try {
    mkdirSync(dirname(out), { recursive: true });
    await replaceFile(out, (): string[] => chunks);
  } catch (error) {
    printError(`error: ${basename(out)} could not be written: ${(error as Error).message}`);
    process.exitCode = ExitStatus.noSolution;
  }
}
