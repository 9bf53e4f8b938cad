import type { WriteStream } from 'node:tty';
import { type Best, type Estimate, isRunEnd, type Row, type RunEvent } from '../../protocol/index.js';
import { printable } from '../../system/printable.js';
import { formatCount, formatNumber } from './format.js';
import { formatProbability } from './format-estimate.js';

const CLEAR_LINE = '\r\x1b[K';

/** Passes on what the problem prints and, on a terminal, keeps one line of progress below it. */
export class ProgressLine {
  readonly #output: WriteStream;
  readonly #isLive: boolean;
  #best: Best | undefined;
  #estimate: Estimate | undefined;
  #row: Row | undefined;
  #isLogLineOpen = false;

  constructor(output: WriteStream) {
    this.#output = output;
    this.#isLive = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  show(event: RunEvent): void {
    if (event.type === 'best') this.#best = event.best;
    else if (event.type === 'rows') this.#row = event.rows.at(-1);
    else if (event.type === 'estimating') this.#estimate = event.estimate;
    else if (event.type === 'log') this.#log(event.text);
    else if (event.type === 'notice') this.say(event.text);
    else if (event.type === 'waiting') this.say(event.reason ?? 'The run goes on.');
    else if (isRunEnd(event)) {
      this.#close();
      return;
    }
    this.#draw(this.#status());
  }

  #log(text: string): void {
    this.#draw('');
    this.#output.write(text);
    this.#isLogLineOpen = !text.endsWith('\n');
  }

  /** A line of our own. What the problem prints is passed on as it is, colours and all. */
  say(line: string): void {
    this.#log(`${this.#isLogLineOpen ? '\n' : ''}${printable(line)}\n`);
  }

  #close(): void {
    if (this.#isLogLineOpen) this.#log('\n');
    this.#draw('');
  }

  #draw(line: string): void {
    if (!this.#isLive || this.#isLogLineOpen) return;
    // A line that wrapped could not be cleared.
    this.#output.write(CLEAR_LINE + line.slice(0, (this.#output.columns || 80) - 1));
  }

  #status(): string {
    if (this.#estimate) {
      const { probability, levels, evaluations } = this.#estimate;
      const reached =
        probability > 0 ? `probability ${formatProbability(probability)}` : `${levels.length} levels climbed`;
      return `${reached}   evaluations ${formatCount(evaluations)}`;
    }
    if (!this.#best) return 'starting';
    const { value, feasible, violation, evaluations } = this.#best;
    return [
      feasible ? `best ${formatNumber(value)}` : `not feasible yet, violation ${formatNumber(violation, 3)}`,
      `iteration ${formatCount(this.#row?.iteration ?? 1)}`,
      `evaluations ${formatCount(Math.max(evaluations, this.#row?.evaluations ?? 0))}`,
    ].join('   ');
  }
}
