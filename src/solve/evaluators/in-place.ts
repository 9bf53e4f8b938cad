import { Random } from '../../engine/random/random.js';
import { violationOf } from '../../engine/search.js';
import { InvalidInputError } from '../../problem/errors.js';
import type { Context, Definition } from '../../problem/problem.js';
import { EvaluationContext } from '../context.js';
import type { Job } from '../job.js';
import { BadOutcome, isThenable, NONE, readBatch, readConstraints, readOutcome } from '../outcome.js';
import type { Evaluator } from './evaluator.js';

/** A point whose constraint functions have been called, and which awaits its objective. */
interface Screened {
  index: number;
  inequalities: ArrayLike<number>;
  equalities: ArrayLike<number>;
}

/** Calls the problem's functions on this thread, one point or one batch at a time. */
export class InPlaceEvaluator implements Evaluator {
  private readonly run: Job;
  private readonly definition: Definition;
  private readonly signal: AbortSignal;
  private readonly generators: Random;
  private readonly isUnscreened: boolean;
  /** Reused for a bare number, since with a cheap objective each allocation shows. */
  private readonly plain = { value: NaN, inequalities: NONE, equalities: NONE };

  constructor(run: Job, signal: AbortSignal) {
    this.run = run;
    this.definition = run.problem.definition;
    this.signal = signal;
    this.isUnscreened = !this.definition.inequalities && !this.definition.equalities;
    this.generators = Random.fromSeed(run.settings.Seed, 'evaluations');
    if (!this.definition.objective && !this.definition.batchObjective) {
      throw new InvalidInputError('Problem: objective is missing. Give an objective or a batchObjective.');
    }
  }

  advance(most: number): Promise<void> | undefined {
    if (!this.definition.objective) return this.evaluateTogether();
    const { wanted, pending } = this.run.search;
    const end = Math.min(wanted, wanted - pending + most);
    for (let index = wanted - pending; index < end; index++) {
      const waiting = this.evaluate(index);
      if (waiting) return waiting;
    }
    return undefined;
  }

  private evaluate(index: number): Promise<void> | undefined {
    const point = this.isUnscreened ? undefined : this.screen(index);
    if (!point && !this.isUnscreened) return undefined;
    let returned: unknown;
    try {
      returned = this.definition.objective?.(this.run.x(index), this.context(index));
    } catch (thrown) {
      this.run.recordThrow(index, thrown);
      return undefined;
    }
    if (point || typeof returned !== 'number') {
      return this.receive(point ?? { index, inequalities: NONE, equalities: NONE }, returned);
    }
    this.plain.value = returned;
    try {
      this.run.record(index, this.plain);
    } catch (thrown) {
      this.refuse(index, thrown);
    }
    return undefined;
  }

  private receive(point: Screened, returned: unknown): Promise<void> | undefined {
    if (isThenable(returned)) return this.settle(returned, [point], (outcome) => this.accept(point, outcome));
    this.accept(point, returned);
    return undefined;
  }

  private evaluateTogether(): Promise<void> | undefined {
    const points: Screened[] = [];
    for (let index = 0; index < this.run.search.wanted; index++) {
      const point = this.screen(index);
      if (point) points.push(point);
    }
    if (points.length === 0) return undefined;
    let returned: unknown;
    try {
      returned = this.definition.batchObjective?.(
        points.map(({ index }) => this.run.x(index)),
        this.context(0),
      );
    } catch (thrown) {
      this.fail(points, thrown);
      return undefined;
    }
    if (isThenable(returned))
      return this.settle(returned, points, (outcomes) => this.acceptAll(points, outcomes));
    this.acceptAll(points, returned);
    return undefined;
  }

  /** Calls the constraint functions. Returns nothing where that settles the point. */
  private screen(index: number): Screened | undefined {
    const { run, definition } = this;
    let inequalities = NONE;
    let equalities = NONE;
    try {
      if (definition.inequalities)
        inequalities = readConstraints(definition.inequalities(run.x(index)), 'inequalities');
      if (definition.equalities)
        equalities = readConstraints(definition.equalities(run.x(index)), 'equalities');
    } catch (thrown) {
      run.recordThrow(index, thrown);
      return undefined;
    }
    if (run.discard?.(violationOf(inequalities, equalities))) return undefined;
    return { index, inequalities, equalities };
  }

  private context(index: number): Context {
    return new EvaluationContext(this.generators, this.run.search.firstSerial + index, this.signal);
  }

  private accept({ index, inequalities, equalities }: Screened, returned: unknown): void {
    try {
      this.run.record(index, readOutcome(returned, inequalities, equalities));
    } catch (thrown) {
      this.refuse(index, thrown);
    }
  }

  private refuse(index: number, thrown: unknown): void {
    if (!(thrown instanceof BadOutcome)) throw thrown;
    this.run.recordThrow(index, thrown);
  }

  private acceptAll(points: Screened[], returned: unknown): void {
    let outcomes: ArrayLike<unknown>;
    try {
      outcomes = readBatch(returned, points.length, 'batchObjective');
    } catch (thrown) {
      this.fail(points, thrown);
      return;
    }
    for (let i = 0; i < points.length; i++) this.accept(points[i], outcomes[i]);
  }

  private fail(points: Screened[], thrown: unknown): void {
    for (const { index } of points) this.run.recordThrow(index, thrown);
  }

  /** An answer that comes after the run has been told to end is dropped. */
  private settle(
    answer: PromiseLike<unknown>,
    points: Screened[],
    accept: (returned: unknown) => void,
  ): Promise<void> {
    return Promise.resolve(answer).then(
      (returned) => (this.signal.aborted ? undefined : accept(returned)),
      (thrown) => (this.signal.aborted ? undefined : this.fail(points, thrown)),
    );
  }
}
