import { isActive, type RunData } from '../../src/protocol/dashboard/run-view.js';
import { formatCount } from '../../src/protocol/format.js';
import type { Probe, Row } from '../../src/protocol/index.js';
import { create, setText } from '../dom.js';
import type { Prediction } from '../model/messages.js';
import { type Observed, observe } from '../model/observations.js';
import { predict } from '../model/thread.js';
import type { Page } from '../page.js';

export interface ModelPlan<Result> {
  /** To the best point. */
  changes: Probe['changes'];
  read(prediction: Prediction): Result;
}

export interface Modelled<Result> {
  result: Result;
  observed: Observed;
  /** Says that the picture is a model's, and of how many evaluations. */
  note: string;
}

/** While a run goes on, its model takes at most about a tenth of one core. */
const PAUSE_PER_COST = 10;
/** The eye cannot follow contours that change faster. */
const LEAST_PAUSE_MS = 500;

function noteOn({ used }: Prediction, { total }: Observed): string {
  return `a model, from ${used < total ? `${used} of ` : ''}${formatCount(total, 'evaluation')}`;
}

/** A picture from a model of the run's evaluations, which is made anew as they arrive. Its element tells of a fault. */
export class ModelControl<Result> {
  readonly element = create('p', 'muted');
  private history: readonly Row[] | undefined;
  private subject = '';
  private asked: { observed: Observed; detail: string } | undefined;
  private latest: Modelled<Result> | undefined;
  private isBusy = false;
  private restsUntil = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly page: Page) {
    this.element.hidden = true;
  }

  /** What is known about `subject`. News or another `detail` asks again, and the old answer serves until then. */
  result(
    data: RunData,
    subject: string,
    detail: string,
    plan: (observed: Observed) => ModelPlan<Result>,
  ): Modelled<Result> | undefined {
    if (data.rows !== this.history || subject !== this.subject) {
      this.latest = this.asked = undefined;
      setText(this.element, '');
    }
    this.history = data.rows;
    this.subject = subject;
    const isSameView = this.asked?.detail === detail;
    const rest = isSameView && isActive(data.run) ? this.restsUntil - performance.now() : 0;
    clearTimeout(this.timer);
    if (rest > 0) this.timer = setTimeout((): void => this.page.change(), rest);
    if (rest > 0 || this.isBusy || data.evaluations?.isLoading) return this.latest;
    const observed = observe(data);
    if (observed && !(isSameView && observed === this.asked?.observed))
      void this.ask(observed, detail, plan(observed));
    return this.latest;
  }

  private async ask(observed: Observed, detail: string, { changes, read }: ModelPlan<Result>): Promise<void> {
    const asked = { observed, detail };
    const startedAt = performance.now();
    this.asked = asked;
    this.isBusy = true;
    try {
      const prediction = await predict(observed, changes);
      if (this.asked === asked)
        this.latest = { result: read(prediction), observed, note: noteOn(prediction, observed) };
      setText(this.element, '');
    } catch (error) {
      setText(this.element, `⚠ No model could be fitted: ${(error as Error).message}`);
    }
    const now = performance.now();
    this.restsUntil = now + Math.max(LEAST_PAUSE_MS, PAUSE_PER_COST * (now - startedAt));
    this.isBusy = false;
    this.page.change();
  }
}
