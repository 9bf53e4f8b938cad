// What `ceopt worker` does. It is built as a file of its own, so that the other commands need not load it.
import { basename } from 'node:path';
import type { RunEnd } from '../../protocol/index.js';
import { describeFailure } from '../child/failure.js';
import { startCompiler } from '../load/compiler.js';
import { compileProblem } from '../load/open-problem.js';
import { UserSources } from '../load/user-sources.js';
import { completeFingerprint } from '../store/fingerprint.js';
import { Pool } from '../workers/pool.js';
import type { QueueAddress } from './address.js';
import { connect } from './connection.js';
import { QueueWorker } from './queue-worker.js';

export interface ServeRequest {
  file: string;
  address: QueueAddress;
  slots: number;
  /** Settles when the worker is to stop. */
  stopped: Promise<unknown>;
  say(message: string): void;
}

/** Resolves once it is stopped: to nothing, or to the failure that stopped it. */
export async function serve({
  file,
  address,
  slots,
  stopped,
  say,
}: ServeRequest): Promise<RunEnd | undefined> {
  const sources = new UserSources(file);
  let pool: Pool | undefined;
  let worker: QueueWorker | undefined;

  async function work(): Promise<never> {
    const { program, compiled } = await compileProblem(startCompiler('native'), sources, file);
    const ownPool = new Pool(program, slots);
    pool = ownPool;
    const [observations] = await ownPool.prepare(slots);
    const source = await completeFingerprint(compiled, program, observations);
    const connection = await connect(address);
    return new Promise((_: unknown, onFault: (error: Error) => void): void => {
      worker = new QueueWorker(connection, { address, program, source, pool: ownPool, say, onFault });
      const ready = `Ready to evaluate ${basename(file)} for ${address.label}, ${slots} at a time. Ctrl-C stops.`;
      worker.start().then((): void => say(ready), onFault);
    });
  }

  try {
    await Promise.race([work(), stopped]);
    say(`Stopped after ${worker?.evaluations ?? 0} evaluations.`);
    return undefined;
  } catch (error) {
    const cause = (error as Error).cause as Error | undefined;
    return describeFailure(cause?.name === 'InvalidInputError' ? cause : error, sources);
  } finally {
    await Promise.allSettled([worker?.close(), pool?.close()]);
  }
}
