#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { ExitStatus } from './exit-status.js';
import { addInitCommand } from './init.js';
import { addListCommand } from './list.js';
import { addReportCommand } from './report.js';
import { addRunCommand } from './run.js';

// A reader that has seen enough, such as `head`, is no error.
for (const output of [process.stdout, process.stderr]) {
  output.on('error', (error: NodeJS.ErrnoException): void => {
    if (error.code !== 'EPIPE') throw error;
  });
}

const program = new Command('ceopt')
  .description('Black-box optimization by the cross-entropy method.')
  .version(manifest.version)
  .exitOverride();
addRunCommand(program);
addListCommand(program);
addInitCommand(program);
addReportCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? ExitStatus.success : ExitStatus.wrongCall;
}
