import { type Command, Option } from 'commander';
import { parseQueueAddress, type QueueAddress } from '../../runner/queue/address.js';

/** Not commander's own check, whose error would repeat the password. */
export function readAddress(text: string, command: Command): QueueAddress {
  try {
    return parseQueueAddress(text);
  } catch (error) {
    return command.error(`error: ${(error as Error).message}`);
  }
}

/** Gives a command that makes a run the flag `--queue`. The returned function reads it. */
export function addQueueFlag(command: Command): () => string | undefined {
  command.addOption(
    new Option('--queue <url>', 'send the points to `ceopt worker`s, through this Redis server'),
  );
  return (): string | undefined => {
    const { queue, workers } = command.opts();
    if (queue === undefined) return undefined;
    readAddress(queue, command);
    if (workers !== undefined)
      command.error('error: --workers has no effect beside --queue. Give it to `ceopt worker` instead.');
    return queue;
  };
}
