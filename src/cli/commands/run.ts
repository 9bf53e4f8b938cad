import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { newRunFolder } from '../../runner/store/folders.js';
import { addOptionFlags } from '../arguments/option-flags.js';
import { parseOutFolder } from '../arguments/out-folder.js';
import { addQueueFlag } from '../arguments/queue-flag.js';
import { parseReportFile } from '../report/write.js';
import { type OutputFlags, runToEnd } from './run-to-end.js';

const HELP_FOOTER = `
Flags override the problem's own options. Ctrl-C stops the run and prints the best point so far.

Exit status: 0 a feasible result or an estimate; 1 none, or the problem's code failed; 2 a wrong call,
or a problem that does not compile or is invalid.`;

interface RunFlags extends OutputFlags {
  out?: string;
  from?: string;
  trustValues?: boolean;
}

export function parseFrom(text: string): string {
  if (text.trim() === '' || !existsSync(text))
    throw new InvalidArgumentError('There is no such folder or file.');
  return resolve(text);
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('optimize a problem file, or estimate a rare event')
    .argument('<file>', 'a file whose default export is a problem or a rare event')
    .option('--json', 'print only the result on standard output, as JSON')
    .option(
      '--out <dir>',
      "the run's folder (default: a new one in .ceopt/runs beside the file)",
      parseOutFolder,
    )
    .option('--from <dir|csv>', 'start from the evaluations of a stored run, or of a table', parseFrom)
    .option('--trust-values', 'with --from: use the stored values although the source or data has changed')
    .option('--report <file>', 'also write the dashboard as one HTML file', parseReportFile)
    .addHelpText('after', HELP_FOOTER);
  const readQueue = addQueueFlag(command);
  const readOptions = addOptionFlags(command);
  command.action((path: string, flags: RunFlags): Promise<void> => {
    const file = resolve(path);
    if (flags.trustValues && !flags.from)
      command.error('error: --trust-values has no effect without --from.');
    const from =
      flags.from === undefined ? undefined : { path: flags.from, isTrusted: flags.trustValues === true };
    return runToEnd(
      { file, options: readOptions(), queue: readQueue(), from },
      flags.out ?? newRunFolder(file),
      flags,
    );
  });
}
