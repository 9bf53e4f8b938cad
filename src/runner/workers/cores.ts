import { availableParallelism, totalmem } from 'node:os';

/** The rest is for the workers' growth, and for other programs. */
const SHARE_OF_MEMORY = 0.5;

/** A worker for each core, or fewer where copies of this process, with its problem loaded, would fill the memory. */
export function affordableWorkers(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const fitting = Math.floor((SHARE_OF_MEMORY * memory) / process.memoryUsage.rss());
  return Math.max(1, Math.min(availableParallelism(), fitting));
}
