import type { Curve } from '../../src/protocol/dashboard/curve.js';
import { describeAgreement } from '../analysis/seeds.js';
import { button, create, setText } from '../dom.js';
import type { Page } from '../page.js';

/** Enough for a median and a range, at a cost that one will wait for. */
const SEED_COUNT = 10;
const INVITATION = `Run ${SEED_COUNT} seeds`;

/** Runs the problem with seeds 1 to 10, one after another. */
export class Seeds {
  curves: Curve[] = [];
  private readonly start = button('secondary', INVITATION, (): void => this.toggle());
  private readonly note = create('span', 'agreement');
  readonly element = create('div', 'controls', this.start, this.note);
  private work: AbortController | undefined;

  constructor(private readonly page: Page) {
    this.element.hidden = !page.host.runSeed;
    this.note.ariaLive = 'polite';
  }

  clear(): void {
    this.curves = [];
  }

  render(sign: number): void {
    const { curves, work } = this;
    setText(this.start, work ? 'Stop the seeds' : INVITATION);
    if (work) setText(this.note, `Running seed ${curves.length + 1} of ${SEED_COUNT}…`);
    else setText(this.note, curves.length > 0 ? describeAgreement(curves, sign) : '');
  }

  private toggle(): void {
    if (this.work) this.work.abort();
    else this.page.report(this.runAll());
  }

  private async runAll(): Promise<void> {
    this.work = new AbortController();
    // The host runs the problem on show, so the seeds must end with it, even while their section is closed.
    const signal = AbortSignal.any([this.work.signal, this.page.untilReplaced]);
    this.curves = [];
    try {
      for (let seed = 1; seed <= SEED_COUNT; seed++) {
        this.page.change();
        const curve = await this.page.host.runSeed?.(seed, signal);
        signal.throwIfAborted();
        if (curve) this.curves.push(curve);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.work = undefined;
      this.page.change();
    }
  }
}
