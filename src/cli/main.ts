#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { hideCredentials } from '../runner/queue/address.js';
import { printable } from '../system/printable.js';
import { addCleanCommand } from './clean.js';
import { ExitStatus } from './exit-status.js';
import { addExportCommand } from './export.js';
import { addInitCommand } from './init.js';
import { addListCommand } from './list.js';
import { addReportCommand } from './report.js';
import { addResumeCommand } from './resume.js';
import { addRunCommand } from './run.js';
import { addWorkerCommand } from './worker.js';

// A reader that has seen enough, such as `head`, is no error. Windows may call that EOF.
for (const output of [process.stdout, process.stderr]) {
  output.on('error', (error: NodeJS.ErrnoException): void => {
    if (error.code !== 'EPIPE' && error.code !== 'EOF') throw error;
  });
}

const program = new Command('ceopt')
  .description('Black-box optimization by the cross-entropy method.')
  .version(manifest.version)
  .configureOutput({
    writeErr: (text: string): unknown => process.stderr.write(printable(hideCredentials(text))),
  })
  .exitOverride();
addRunCommand(program);
addResumeCommand(program);
addWorkerCommand(program);
addListCommand(program);
addInitCommand(program);
addReportCommand(program);
addExportCommand(program);
addCleanCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? ExitStatus.success : ExitStatus.wrongCall;
}
