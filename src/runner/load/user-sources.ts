import { realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Failure } from '../../protocol/index.js';

export type SourceLocation = Pick<Failure, 'file' | 'line' | 'column' | 'stack'>;

/** As many as Node shows of a stack by default. */
const MOST_CALLS = 10;

/** The user's own files in a compiled problem, and where in them an error arose. */
export class UserSources {
  /** The problem file's real path, as the compiler and the source map spell it. */
  readonly entry: string;
  /** What the compiler has read, by its names from the problem's folder. Known once the problem has compiled. */
  inputs: string[] = [];
  /** The bytes that it was given, by absolute path. */
  readonly contents = new Map<string, Buffer>();
  readonly #requested: string;
  /** For each file, the characters that were put in front of its first line. */
  readonly #prefixLengths = new Map<string, number>();

  constructor(file: string) {
    this.#requested = file;
    this.entry = realPathOf(file) ?? file;
  }

  whyEntryIsUnusable(): string | undefined {
    if (!realPathOf(this.entry)) return `There is no file ${this.#requested}.`;
    if (statSync(this.entry).isDirectory()) return `${this.#requested} is a folder, not a problem file.`;
    return undefined;
  }

  add(file: string, prefixLength: number): void {
    this.#prefixLengths.set(file, prefixLength);
  }

  includes(file: string): boolean {
    return this.#prefixLengths.has(realPathOf(file) ?? file);
  }

  place(file: string, line: number, column: number): SourceLocation {
    const shift = line === 1 ? (this.#prefixLengths.get(file) ?? 0) : 0;
    return { file: this.#asRequested(file), line, column: Math.max(1, column - shift) };
  }

  /** The innermost call in the user's code or, where the stack has none, the problem file. */
  locate(stack: unknown): SourceLocation {
    const frames = typeof stack === 'string' ? stack.split('\n') : [];
    const calls = frames
      .flatMap((frame: string): SourceLocation[] => this.#parseFrame(frame))
      .slice(0, MOST_CALLS);
    if (calls.length === 0) return { file: this.#requested };
    return { ...calls[0], stack: calls.map((call: SourceLocation): unknown => call.stack).join('\n') };
  }

  #parseFrame(frame: string): SourceLocation[] {
    const match = /^\s+(at .*):(\d+):(\d+)(\)?)$/.exec(frame);
    if (!match) return [];
    const [, head, line, column, tail] = match;
    // A path may hold spaces and brackets, so it is recognized rather than parsed.
    for (const file of this.#prefixLengths.keys()) {
      const lead = head.slice(0, -file.length);
      if (!head.endsWith(file) || !/[ (]$/.test(lead)) continue;
      const place = this.place(file, Number(line), Number(column));
      return [{ ...place, stack: `${lead}${place.file}:${place.line}:${place.column}${tail}` }];
    }
    return [];
  }

  /** An editor knows a file by the path it was opened with: through a link, or with `d:` for `D:`. */
  #asRequested(file: string): string {
    if (file === this.entry) return this.#requested;
    const beside = join(dirname(this.#requested), relative(dirname(this.entry), file));
    return realPathOf(beside) === file ? beside : file;
  }
}

function realPathOf(file: string): string | undefined {
  try {
    return realpathSync.native(file);
  } catch {
    return undefined;
  }
}
