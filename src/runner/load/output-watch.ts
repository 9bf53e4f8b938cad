import { statSync } from 'node:fs';
import type { Announcement } from '../../toolkit/program/announcements.js';
import { stampOf } from '../source/file-hash.js';

/** Often enough that a run which is killed in its first evaluation has mostly noticed. */
const POLL_MS = 100;
/** A program tends to write as it starts and as it answers, and a user seldom saves just then. */
const COINCIDENCE_MS = 2000;

interface Watched {
  stamp: string;
  hasContent: boolean;
  /** When it was last seen to change in the first evaluation. */
  changedAt?: number;
}

/**
 * Finds out which of its arguments a program writes. One that is missing or empty may change in any evaluation. One
 * with content may be an input that the user edits in mid-run, which must stay a change. So it has to change at the
 * start or the end of the first evaluation, in both of the first two, or as the program ends.
 */
export class OutputWatch {
  readonly #files: Set<string>;
  readonly #onWritten: (file: string, hadContent: boolean) => void;
  readonly #watched = new Map<string, Watched>();
  #timer: NodeJS.Timeout | undefined;
  #startedAt: number | undefined;
  #asked = 0;
  #answered = 0;

  constructor(files: string[], onWritten: (file: string, hadContent: boolean) => void) {
    this.#files = new Set(files);
    this.#onWritten = onWritten;
  }

  notice(step: Announcement['step']): void {
    if (this.#files.size === 0) return;
    if (step === 'asked') {
      this.#asked++;
      this.#startedAt ??= performance.now();
      if (!this.#timer) this.#startPolling();
    } else if (step === 'answered') {
      if (this.#answered < 2) this.#check(step);
      this.#answered++;
    } else if (step === 'closing') {
      if (this.#timer) this.#check('poll');
      this.#mark();
    } else if (step === 'closed') this.#check(step);
  }

  /** It ends at a pause: what changes while a queue's worker is idle is not the program's doing. */
  #startPolling(): void {
    this.#mark();
    let askedBefore = 0;
    this.#timer = setInterval((): void => {
      this.#check('poll');
      if (this.#answered === askedBefore && this.#asked === askedBefore) {
        clearInterval(this.#timer);
        this.#timer = undefined;
      }
      askedBefore = this.#asked;
    }, POLL_MS).unref();
  }

  #mark(): void {
    for (const file of this.#files) this.#watched.set(file, { ...this.#watched.get(file), ...look(file) });
  }

  #check(occasion: 'poll' | 'answered' | 'closed'): void {
    const now = performance.now();
    for (const [file, watched] of this.#watched) {
      const { stamp } = look(file);
      const hasChanged = stamp !== watched.stamp;
      watched.stamp = stamp;
      if (hasChanged && this.#answered === 0) watched.changedAt = now;
      const isCertain = !watched.hasContent || occasion === 'closed';
      if (!(isCertain ? hasChanged : this.#coincides(watched, hasChanged, occasion === 'answered'))) continue;
      this.#watched.delete(file);
      this.#files.delete(file);
      this.#onWritten(file, watched.hasContent);
    }
  }

  #coincides({ changedAt }: Watched, hasChanged: boolean, isAnswer: boolean): boolean {
    if (changedAt === undefined) return false;
    if (this.#answered > 0) return this.#answered === 1 && hasChanged;
    const sinceStart = changedAt - (this.#startedAt ?? 0);
    return sinceStart < COINCIDENCE_MS || (isAnswer && performance.now() - changedAt < COINCIDENCE_MS);
  }
}

function look(file: string): Watched {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) return { stamp: stampOf(stats), hasContent: stats.size > 0 };
  } catch {
    // An argument need not be a valid path.
  }
  return { stamp: '', hasContent: false };
}
