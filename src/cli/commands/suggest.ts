import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { RunEvent, Suggestions } from '../../protocol/index.js';
import { printable } from '../../system/printable.js';
import { addOptionFlags, asFlagComplaint } from '../arguments/option-flags.js';
import { writeAll } from '../output/chunks.js';
import { ExitStatus, exitStatusOf } from '../output/exit-status.js';
import { formatFailure } from '../output/format.js';
import { printError } from '../output/terminal.js';
import { parseFrom } from './run.js';
import { newRunner } from './run-to-end.js';

/** Nobody makes more by hand, so a larger count is taken for a slip. */
const MOST_POINTS = 1000;

const HELP_FOOTER = `
Fill in "value", append the rows to the table, and ask again. A row with no value is pending, and one
with the value "failed" is avoided. A column named inequalities.NAME must be at most 0.

Exit status: 0 points were printed; 1 no new point is left, or the problem's code failed; 2 a wrong
call, or a problem or a table that cannot be used.`;

interface SuggestFlags {
  from?: string;
  count: number;
  inequalities?: string[];
  equalities?: string[];
  trustValues?: boolean;
}

function parseCount(text: string): number {
  const count = Number(text);
  if (!Number.isInteger(count) || count < 1 || count > MOST_POINTS)
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_POINTS}.`);
  return count;
}

function parseNames(text: string, earlier: string[] = []): string[] {
  const names = text.split(',').map((name: string): string => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('It must name columns, with commas between them.');
  return [...earlier, ...names];
}

export function addSuggestCommand(program: Command): void {
  const command = program
    .command('suggest')
    .description('print the next points to try as CSV, for experiments made by hand')
    .argument('<file>', 'a file whose default export is a problem, which needs no objective')
    .option('--from <csv|dir>', 'the experiments so far: a table, or a stored run', parseFrom)
    .option('--count <n>', 'how many points', parseCount, 1)
    .option('--inequalities <names>', 'columns that must be at most 0', parseNames)
    .option('--equalities <names>', 'columns that must be 0', parseNames)
    .option('--trust-values', "use a stored run's values although the source or data has changed")
    .addHelpText('after', HELP_FOOTER);
  const readOptions = addOptionFlags(command, ['seed', 'constraintTolerance']);
  command.action((path: string, flags: SuggestFlags): Promise<void> => {
    if (flags.trustValues && !flags.from)
      command.error('error: --trust-values has no effect without --from.');
    return printSuggestions(resolve(path), readOptions(), flags);
  });
}

async function printSuggestions(
  file: string,
  options: Record<string, unknown>,
  { from: path, count, inequalities = [], equalities = [], trustValues }: SuggestFlags,
): Promise<void> {
  const from = path === undefined ? undefined : { path, isTrusted: trustValues === true };
  const request = { file, options, from, suggest: { count, inequalities, equalities } };
  let suggestions: Suggestions | undefined;
  const end = await newRunner().start(request, (event: RunEvent): void => {
    if (event.type === 'suggested') suggestions = event.suggestions;
    else if (event.type === 'log') process.stderr.write(event.text);
  }).ended;
  if (end.type === 'failure') {
    const complaint = asFlagComplaint(end.failure.message, options);
    printError(complaint ? `error: ${complaint}` : formatFailure(end.failure));
  }
  if (!suggestions) {
    process.exitCode = exitStatusOf(end);
    return;
  }
  for (const warning of suggestions.warnings) printError(`warning: ${warning}`);
  if (suggestions.count === 0) process.exitCode = ExitStatus.noSolution;
  else await writeAll(process.stdout, [process.stdout.isTTY ? printable(suggestions.csv) : suggestions.csv]);
}
