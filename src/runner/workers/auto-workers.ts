import type { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import { Dispatcher } from '../../solve/evaluators/dispatcher.js';
import type { Evaluator } from '../../solve/evaluators/evaluator.js';
import { InPlaceEvaluator } from '../../solve/evaluators/in-place.js';
import { warn } from '../../system/printable.js';
import type { Pool } from './pool.js';

/** Workers take over above the first cost of an evaluation, and hand back below the second. */
const WORTH_SENDING_MS = 1;
const NOT_WORTH_SENDING_MS = 0.25;
/** The least time in the objective that is judged. Workers take about as long to start. */
const EVIDENCE_MS = 200;
/** The longest evaluation is left out, as it may hold a setup or a pause, unless it took this long. */
const BEYOND_DOUBT_MS = 2000;

/** `workers: 'auto'`: in place while the objective is cheap, and on the pool while it is not. */
export class AutoWorkersEvaluator implements Evaluator {
  readonly #collector: AnswerCollector;
  readonly #pool: Pool;
  readonly #inPlace: Evaluator;
  readonly #dispatcher: Dispatcher;
  #evidenceNeeded: number;
  #seen = { evaluations: 0, milliseconds: 0, longest: 0 };
  #place: 'here' | 'leaving' | 'pool' = 'here';

  /** `loadMilliseconds` is how long the problem took to load, which each worker will repeat. */
  constructor(collector: AnswerCollector, pool: Pool, signal: AbortSignal, loadMilliseconds: number) {
    this.#collector = collector;
    this.#pool = pool;
    this.#inPlace = new InPlaceEvaluator(collector, signal);
    this.#dispatcher = new Dispatcher(collector, pool, signal);
    this.#evidenceNeeded = EVIDENCE_MS + 2 * loadMilliseconds;
  }

  advance(most: number): Promise<void> | undefined {
    const dispatcher = this.#dispatcher;
    if (this.#place === 'pool') {
      if (!(dispatcher.isIdle && dispatcher.cost < NOT_WORTH_SENDING_MS)) return dispatcher.advance();
      this.#place = 'here';
    }
    const { pending } = this.#collector.job.search;
    if (this.#place === 'leaving' && pending > 1) return this.#moveToPool(pending);
    // The loop allows several at once only while they are quick.
    if (most === 1) return this.#evaluateTimed();
    this.#seen.evaluations += Math.min(most, pending);
    return this.#inPlace.advance(most);
  }

  close(): Promise<void> {
    return this.#dispatcher.close();
  }

  #evaluateTimed(): Promise<void> | undefined {
    const startedAt = performance.now();
    const note = (): void => this.#note(performance.now() - startedAt);
    const waiting = this.#inPlace.advance(1);
    if (waiting) return waiting.then(note);
    note();
    return undefined;
  }

  #note(milliseconds: number): void {
    const seen = this.#seen;
    seen.evaluations++;
    seen.milliseconds += milliseconds;
    seen.longest = Math.max(seen.longest, milliseconds);
    const trusted = seen.milliseconds - (seen.longest < BEYOND_DOUBT_MS ? seen.longest : 0);
    if (trusted < this.#evidenceNeeded) return;
    if (trusted / seen.evaluations >= WORTH_SENDING_MS) this.#place = 'leaving';
    this.#seen = { evaluations: 0, milliseconds: 0, longest: 0 };
  }

  async #moveToPool(points: number): Promise<void> {
    try {
      await this.#pool.prepare(points);
      this.#dispatcher.cost = NaN;
      this.#place = 'pool';
    } catch (error) {
      if (this.#collector.job.done) return;
      warn(`The run goes on in place, on one core. ${(error as Error).message}`);
      this.#evidenceNeeded = Infinity;
      this.#place = 'here';
      await this.#pool.close();
    }
  }
}
