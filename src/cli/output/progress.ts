import type { WriteStream } from 'node:tty';
import { formatSeconds } from '../../protocol/format.js';
import {
  type Best,
  type Estimate,
  isRunEnd,
  type Row,
  type RunEvent,
  type TimedProgress,
} from '../../protocol/index.js';
import { outlookOf, sinceWhen, textBar } from '../../protocol/outlook.js';
import { printable } from '../../system/printable.js';
import { formatCount, formatEvaluations, formatNumber } from './format.js';
import { formatProbability } from './format-estimate.js';

const CLEAR_LINE = '\r\x1b[K';
const CLEAR_LINE_ABOVE = '\x1b[A\x1b[K';
const BAR_CELLS = 20;

/** Passes on what the problem prints and, on a terminal, keeps up to two lines of progress below it. */
export class ProgressLine {
  readonly #output: WriteStream;
  readonly #isLive: boolean;
  readonly #clock: () => number;
  #progress: TimedProgress | undefined;
  #linesDrawn = 0;
  #best: Best | undefined;
  #estimate: Estimate | undefined;
  #row: Row | undefined;
  #isLogLineOpen = false;

  /** `clock` gives the run's time in seconds. */
  constructor(output: WriteStream, clock: () => number) {
    this.#clock = clock;
    this.#output = output;
    this.#isLive = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  show(event: RunEvent): void {
    if (event.type === 'best') this.#best = event.best;
    else if (event.type === 'rows') this.#row = event.rows.at(-1);
    else if (event.type === 'estimating') this.#estimate = event.estimate;
    else if (event.type === 'progress') this.#progress = { ...event.progress, seconds: this.#clock() };
    else if (event.type === 'log') this.#log(event.text);
    else if (event.type === 'notice') this.say(event.text);
    else if (event.type === 'waiting') this.say(event.reason ?? 'The run goes on.');
    else if (isRunEnd(event)) {
      this.#close();
      return;
    }
    this.redraw();
  }

  /** The times move on, also while no event comes. */
  redraw(): void {
    if (this.#isLive) this.#draw([this.#status(), ...this.#outlook()]);
  }

  #log(text: string): void {
    this.#draw([]);
    this.#output.write(text);
    this.#isLogLineOpen = !text.endsWith('\n');
  }

  /** A line of our own. What the problem prints is passed on as it is, colours and all. */
  say(line: string): void {
    this.#log(`${this.#isLogLineOpen ? '\n' : ''}${printable(line)}\n`);
  }

  #close(): void {
    if (this.#isLogLineOpen) this.#log('\n');
    this.#draw([]);
  }

  #draw(lines: string[]): void {
    if (!this.#isLive || this.#isLogLineOpen) return;
    // A line that wrapped could not be cleared.
    const fitted = lines.map((line: string): string => line.slice(0, (this.#output.columns || 80) - 1));
    const clear = CLEAR_LINE + CLEAR_LINE_ABOVE.repeat(Math.max(0, this.#linesDrawn - 1));
    this.#output.write(clear + fitted.join('\n'));
    this.#linesDrawn = lines.length;
  }

  #outlook(): string[] {
    if (!this.#progress) return [];
    const seconds = this.#clock();
    const { share, text } = outlookOf(this.#progress, seconds);
    return [`[${textBar(share, seconds, BAR_CELLS, '#-')}] ${text}   ${formatSeconds(seconds)}`];
  }

  #evaluations(): string {
    const counts = [this.#progress, this.#best, this.#estimate];
    const most = (name: 'evaluations' | 'failedEvaluations'): number =>
      Math.max(...counts.map((count): number => count?.[name] ?? 0));
    const evaluations = Math.max(most('evaluations'), this.#row?.evaluations ?? 0);
    return `evaluations ${formatEvaluations({ evaluations, failedEvaluations: most('failedEvaluations') })}`;
  }

  #status(): string {
    if (this.#estimate) {
      const { probability, levels } = this.#estimate;
      const reached =
        probability > 0 ? `probability ${formatProbability(probability)}` : `${levels.length} levels climbed`;
      return `${reached}   ${this.#evaluations()}`;
    }
    if (!this.#best)
      return this.#progress?.evaluations ? `no value yet   ${this.#evaluations()}` : 'starting';
    const { value, feasible, violation } = this.#best;
    return [
      feasible
        ? `best ${formatNumber(value)} ${sinceWhen(this.#best)}`.trim()
        : `not feasible yet, violation ${formatNumber(violation, 3)}`,
      this.#evaluations(),
      `iteration ${formatCount(this.#row?.iteration ?? 1)}`,
    ].join('   ');
  }
}
