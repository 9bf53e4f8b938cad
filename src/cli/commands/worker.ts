import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { MOST_WORKERS } from '../../problem/options.js';
import type * as Serve from '../../runner/queue/serve.js';
import { readAddress } from '../arguments/queue-flag.js';
import { ExitStatus, exitStatusOf } from '../output/exit-status.js';
import { formatFailure } from '../output/format.js';
import { printError, STOP_SIGNALS } from '../output/terminal.js';

const HELP_FOOTER = `
It serves every run of the same source until Ctrl-C. A password may be given in CEOPT_QUEUE_PASSWORD.`;

/** For a server that does not answer the farewell. */
const LONGEST_EXIT_MS = 1000;

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .description('evaluate the points that `ceopt run --queue` sends out')
    .argument('<file>', "this machine's copy of the problem file")
    .requiredOption('--queue <url>', 'the Redis server, such as redis://host:6379')
    .option('--workers <n|auto>', 'evaluations at once (default: one for each core)', parseSlots)
    .addHelpText('after', HELP_FOOTER)
    .action(work);
}

function parseSlots(text: string): number {
  const slots = text === 'auto' ? availableParallelism() : Number(text);
  if (Number.isInteger(slots) && slots >= 1 && slots <= MOST_WORKERS) return slots;
  throw new InvalidArgumentError(`It must be auto, or a whole number from 1 to ${MOST_WORKERS}.`);
}

async function work(
  file: string,
  flags: { queue: string; workers?: number },
  command: Command,
): Promise<void> {
  const address = readAddress(flags.queue, command);
  const stopped = new Promise((stop: (signal: unknown) => void): void => {
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
  void stopped.then((): unknown => setTimeout(process.exit, LONGEST_EXIT_MS));
  const { serve }: typeof Serve = await import(new URL('runner/serve.mjs', import.meta.url).href);
  const slots = flags.workers ?? availableParallelism();
  const end = await serve({ file: resolve(file), address, slots, stopped, say: printError });
  if (end?.type === 'failure') printError(formatFailure(end.failure));
  // The connections would keep trying to reconnect.
  process.exit(end ? exitStatusOf(end) : ExitStatus.success);
}
