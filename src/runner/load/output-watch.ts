import { statSync } from 'node:fs';
import type { Announcement } from '../../toolkit/program/announcements.js';
import { stampOf } from '../source/file-hash.js';

/** Often enough that a run which is killed in its first evaluation has mostly noticed. */
const POLL_MS = 100;

/**
 * Finds out which of its arguments a program writes. The user may edit an input in mid-run, and that must stay a
 * change. So a file with content counts only where it changes during the first evaluation or as the program ends,
 * and one that is missing or empty during any evaluation.
 */
export class OutputWatch {
  readonly #files: Set<string>;
  readonly #onWritten: (file: string, hadContent: boolean) => void;
  #watched = new Map<string, { stamp: string; hasContent: boolean }>();
  #timer: NodeJS.Timeout | undefined;
  #pending = 0;
  #wasAsked = false;
  #hasAnswered = false;

  constructor(files: string[], onWritten: (file: string, hadContent: boolean) => void) {
    this.#files = new Set(files);
    this.#onWritten = onWritten;
  }

  notice(step: Announcement['step']): void {
    if (this.#files.size === 0) return;
    if (step === 'asked') {
      this.#pending++;
      this.#wasAsked = true;
      if (!this.#timer) this.#start();
    } else if (step === 'answered') {
      this.#pending--;
      if (!this.#hasAnswered) this.#check();
      this.#hasAnswered = true;
    } else if (step === 'closing') {
      this.#check();
      this.#mark();
    } else if (step === 'closed') this.#check(true);
  }

  #start(): void {
    this.#mark();
    this.#timer = setInterval((): void => {
      this.#check();
      if (this.#pending === 0 && !this.#wasAsked) {
        clearInterval(this.#timer);
        this.#timer = undefined;
      }
      this.#wasAsked = false;
    }, POLL_MS).unref();
  }

  #mark(): void {
    this.#watched = new Map();
    for (const file of this.#files) this.#watched.set(file, look(file));
  }

  #check(isEnding: boolean = false): void {
    if (!this.#timer && !isEnding) return;
    for (const [file, { stamp, hasContent }] of this.#watched) {
      if ((hasContent && this.#hasAnswered && !isEnding) || look(file).stamp === stamp) continue;
      this.#watched.delete(file);
      this.#files.delete(file);
      this.#onWritten(file, hasContent);
    }
  }
}

function look(file: string): { stamp: string; hasContent: boolean } {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) return { stamp: stampOf(stats), hasContent: stats.size > 0 };
  } catch {
    // An argument need not be a valid path.
  }
  return { stamp: '', hasContent: false };
}
