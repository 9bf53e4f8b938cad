import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { nonFiniteAsText, type RunEnd, type RunEvent, type RunRequest } from '../protocol/index.js';
import { Runner } from '../runner/client.js';
import { newRunFolder } from '../runner/store/folders.js';
import { Recorder } from '../runner/store/recorder.js';
import { RunRecord } from '../runner/store/run-record.js';
import { exitStatusOf } from './exit-status.js';
import { addOptionFlags, asFlagComplaint } from './flags.js';
import { formatFailure, formatResult, shortPath } from './format.js';
import { formatEstimate } from './format-estimate.js';
import { writeJsonResult } from './json-result.js';
import { parseOutFolder } from './out-folder.js';
import { Progress } from './progress.js';
import { parseReportFile, writeReport } from './report.js';

const HELP_FOOTER = `
Flags override the problem's own options. Ctrl-C stops the run and prints the best point so far.

Exit status: 0 a feasible result or an estimate; 1 none, or the problem's code failed; 2 a wrong call,
or a problem that does not compile or is invalid.`;

interface OutputFlags {
  json?: boolean;
  out?: string;
  report?: string;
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
    .option('--report <file>', 'also write the dashboard as one HTML file', parseReportFile)
    .addHelpText('after', HELP_FOOTER);
  const readOptions = addOptionFlags(command);
  command.action(
    (file: string, flags: OutputFlags): Promise<void> =>
      run({ file: resolve(file), options: readOptions() }, flags),
  );
}

async function run(request: RunRequest, { json: asJson, out, report }: OutputFlags): Promise<void> {
  const runner = new Runner({ distFolder: fileURLToPath(new URL('.', import.meta.url)), compiler: 'native' });
  const progress = new Progress(process.stderr);
  const recorder = new Recorder(out ?? newRunFolder(request.file), request, (message: string): void =>
    progress.show({ type: 'log', text: `warning: ${message}\n` }),
  );
  const record = new RunRecord(
    { file: request.file, folder: recorder.folder, header: recorder.header },
    basename(request.file),
  );

  const { ended, stop } = runner.start(request, (event: RunEvent): void => {
    progress.show(event);
    recorder.record(event);
    if (event.type !== 'rows' || asJson || report) record.apply(event, recorder.seconds);
  });
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const end = await ended;
  await recorder.close();
  process.off('SIGINT', stop).off('SIGTERM', stop);
  process.exitCode = exitStatusOf(end);

  await printEnd(end, record, asJson === true);
  if (recorder.isStored && process.stderr.isTTY) console.error(`\nStored in ${shortPath(recorder.folder)}`);
  if (report && record.view.start && writeReport(record, report) && !asJson)
    console.log(`\nReport: ${resolve(report)}`);
}

async function printEnd(
  end: RunEnd,
  { header, rows, view: { start } }: RunRecord,
  asJson: boolean,
): Promise<void> {
  if (end.type === 'cancelled') {
    console.error('Stopped before there was a point to report.');
    return;
  }
  if (end.type === 'failure') {
    const complaint = asFlagComplaint(end.failure.message, header.options);
    console.error(complaint ? `error: ${complaint}` : formatFailure(end.failure));
  }
  if (end.type !== 'result' && end.estimate) {
    const { estimate } = end;
    console.log(
      asJson
        ? JSON.stringify(estimate, nonFiniteAsText)
        : formatEstimate(estimate, start, end.type === 'failure'),
    );
  }
  if (end.type === 'estimate' || !end.result) return;
  if (asJson) await writeJsonResult(process.stdout, end.result, rows);
  else console.log(formatResult(end.result, start?.name, end.type === 'failure'));
}
