import type { Source } from '../../protocol/index.js';
import type { CompiledProblem } from '../load/compiled-problem.js';
import { isScript } from '../source/paths.js';
import { changedPathsSince, nameFiles } from '../store/changes.js';
import { writtenFiles } from '../store/fingerprint.js';

/**
 * Follows a worker's data and programs. Its code is compiled once, but these are read again by each process that
 * it starts, so after a change its values would no longer be those that its queue's name promises.
 */
export class WorkerFiles {
  /** What has changed since the problem was loaded. */
  changes: string[] = [];
  /** What the problem or its program is by now known to write. */
  written: string[] = [];
  readonly #program: CompiledProblem;
  readonly #source: Source;
  readonly #changedAtWork = new Set<string>();

  constructor(program: CompiledProblem, source: Source) {
    this.#program = program;
    this.#source = source;
  }

  /** A file that changes while points are evaluated may be an output that went unnoticed, which must not stop a run. */
  async check(wasWorking: boolean): Promise<void> {
    const { file, folder } = this.#program;
    this.written = await writtenFiles(this.#source, folder, file);
    const source = { ...this.#source, files: {}, written: [...this.written, ...this.#changedAtWork] };
    const paths = await changedPathsSince(file, source);
    if (wasWorking && this.changes.length === 0)
      for (const path of paths) if (!isScript(path)) this.#changedAtWork.add(path);
    const changed = paths.filter((path: string): boolean => !this.#changedAtWork.has(path));
    this.changes = nameFiles(changed, [source]);
  }
}
