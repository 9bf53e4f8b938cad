#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { hideCredentials } from '../runner/queue/address.js';
import { printable } from '../system/printable.js';
import { addCleanCommand } from './commands/clean.js';
import { addExportCommand } from './commands/export.js';
import { addInitCommand } from './commands/init.js';
import { addListCommand } from './commands/list.js';
import { addReportCommand } from './commands/report.js';
import { addResumeCommand } from './commands/resume.js';
import { addRunCommand } from './commands/run.js';
import { addSuggestCommand } from './commands/suggest.js';
import { addWorkerCommand } from './commands/worker.js';
import { ExitStatus } from './output/exit-status.js';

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
addSuggestCommand(program);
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
