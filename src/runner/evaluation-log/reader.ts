import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { EVALUATIONS_FILE, type Evaluation, type Given, type LogEntry } from '../../protocol/index.js';
import { whenUnlocked } from '../../system/locked-files.js';
import { decodeLogLine, NEWLINE, NewerLogError } from './lines.js';

/** Parsing this much does not hold up the editor's thread for long. */
const CHUNK_BYTES = 1 << 18;

export type LimitChange = Extract<LogEntry, { type: 'limits' }>;

/** What a run's evaluation log holds. It can be brought up to date while the run goes on. */
export class EvaluationLog {
  /** False for a run that has none, as those of the first release. */
  exists = false;
  /** Those that the run began with. */
  options: Record<string, unknown> | undefined;
  readonly given: Given[] = [];
  readonly limitChanges: LimitChange[] = [];
  /** The evaluations after which it last went on with a new search. */
  restartedAfter: number | undefined;
  /** Why its values may be wrong. */
  doubt: string | undefined;
  /** By number. A point that a resumed run has tried again is there once, with its last result. */
  readonly evaluations = new Map<number, Evaluation>();
  /** The numbers of the lines that cannot be read, but for those that a kill cut short. */
  readonly damagedLines: number[] = [];
  readonly #path: string;
  #offset = 0;
  #lineNumber = 0;
  #reading: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.#path = join(folder, EVALUATIONS_FILE);
  }

  static async read(folder: string): Promise<EvaluationLog> {
    const log = new EvaluationLog(folder);
    await log.update();
    return log;
  }

  inOrder(): Evaluation[] {
    return [...this.evaluations.values()].sort((a: Evaluation, b: Evaluation): number => a.number - b.number);
  }

  /** Reads the whole lines that have been added, and gives their evaluations. */
  update(): Promise<Evaluation[]> {
    const added = this.#reading.then((): Promise<Evaluation[]> => this.#readOn());
    this.#reading = added.catch((): void => {});
    return added;
  }

  async #readOn(): Promise<Evaluation[]> {
    const file = await whenUnlocked(() => open(this.#path)).catch(
      (error: NodeJS.ErrnoException): undefined => {
        if (error.code !== 'ENOENT') throw error;
      },
    );
    const added: Evaluation[] = [];
    if (!file) return added;
    try {
      if (!(await file.stat()).isFile()) throw new Error(`${this.#path} is not a file.`);
      this.exists = true;
      for (let size = CHUNK_BYTES; ; ) {
        const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(size), 0, size, this.#offset);
        const end = buffer.subarray(0, bytesRead).lastIndexOf(NEWLINE);
        if (end >= 0) {
          for (const line of buffer.toString('utf8', 0, end).split('\n')) this.#take(line, added);
          this.#offset += end + 1;
        } else size *= 2;
        if (end < 0 ? bytesRead < size / 2 : bytesRead < size) return added;
      }
    } finally {
      await file.close();
    }
  }

  #take(text: string, added: Evaluation[]): void {
    this.#lineNumber++;
    const line = this.#decode(text.trim());
    if (!line) return;
    if (!('type' in line)) {
      this.evaluations.set(line.number, line);
      added.push(line);
    } else if (line.type === 'begin') this.options ??= line.options;
    else if (line.type === 'limits') this.limitChanges.push(line);
    else if (line.type === 'restart') this.restartedAfter = line.evaluations;
    else if (line.type === 'doubt') this.doubt = line.reason;
    else {
      const { type, ...given } = line;
      this.given.push(given);
    }
  }

  /** `trim` has taken off a byte-order mark or a carriage return that an editor added. */
  #decode(text: string): Evaluation | LogEntry | undefined {
    try {
      return text === '' ? undefined : decodeLogLine(text);
    } catch (error) {
      if (error instanceof NewerLogError) throw error;
      const isCutShort = text.startsWith('{') && !text.endsWith('}');
      if (!isCutShort) this.damagedLines.push(this.#lineNumber);
      return undefined;
    }
  }
}
