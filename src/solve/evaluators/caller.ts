import { violationOf } from '../../engine/core/batch.js';
import type { Random } from '../../engine/random/random.js';
import type { Context } from '../../problem/context.js';
import type { Definition } from '../../problem/problem.js';
import { EvaluationContext } from '../context.js';
import {
  type ConstraintSet,
  callConstraints,
  isThenable,
  type Measurement,
  measurementOf,
  readBatch,
  readOutcome,
  UNCONSTRAINED,
} from '../outcome.js';
import type { WorkList } from './answer.js';

/** A point whose constraint functions have been called, and which awaits its objective. */
interface Screened {
  index: number;
  constraints: ConstraintSet;
}

/** Calls the problem's functions and checks what they give. It returns a promise only where they do. */
export class Caller {
  private readonly definition: Definition;
  private readonly workList: WorkList;
  private readonly generators: Random;
  private readonly signal: AbortSignal;
  private readonly isUnscreened: boolean;
  /** Reused for a bare number, since with a cheap objective each allocation shows. */
  private readonly plain = measurementOf(NaN, UNCONSTRAINED, undefined);

  constructor(definition: Definition, workList: WorkList, generators: Random, signal: AbortSignal) {
    this.definition = definition;
    this.workList = workList;
    this.generators = generators;
    this.signal = signal;
    this.isUnscreened = !definition.inequalities && !definition.equalities;
  }

  evaluate(index: number): Promise<void> | undefined {
    const point = this.isUnscreened ? undefined : this.screen(index);
    if (!point && !this.isUnscreened) return undefined;
    let returned: unknown;
    try {
      returned = this.definition.objective?.(this.workList.x(index), this.context(index));
    } catch (thrown) {
      this.workList.deliver(index, { kind: 'thrown', thrown });
      return undefined;
    }
    if (point || typeof returned !== 'number') {
      return this.receive(point ?? { index, constraints: UNCONSTRAINED }, returned);
    }
    this.plain.value = returned;
    this.workList.record(index, this.plain);
    return undefined;
  }

  /** One call of `batchObjective` for the points `indices`. */
  evaluateTogether(indices: number[]): Promise<void> | undefined {
    const points = indices.flatMap((index) => this.screen(index) ?? []);
    if (points.length === 0) return undefined;
    let returned: unknown;
    try {
      returned = this.definition.batchObjective?.(
        points.map(({ index }) => this.workList.x(index)),
        this.context(indices[0]),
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

  private receive(point: Screened, returned: unknown): Promise<void> | undefined {
    if (isThenable(returned)) return this.settle(returned, [point], (outcome) => this.accept(point, outcome));
    this.accept(point, returned);
    return undefined;
  }

  /** Calls the constraint functions. Returns nothing where that settles the point. */
  private screen(index: number): Screened | undefined {
    const { workList, definition } = this;
    let constraints: ConstraintSet;
    try {
      constraints = callConstraints(definition, () => workList.x(index));
    } catch (thrown) {
      workList.deliver(index, { kind: 'thrown', thrown });
      return undefined;
    }
    if (violationOf(constraints.inequalities, constraints.equalities) > workList.usefulViolation) {
      workList.deliver(index, { kind: 'discarded' });
      return undefined;
    }
    return { index, constraints };
  }

  private context(index: number): Context {
    return new EvaluationContext(this.generators, this.workList.serialOf(index), this.signal);
  }

  private accept({ index, constraints }: Screened, returned: unknown): void {
    let measured: Measurement;
    try {
      measured = readOutcome(returned, constraints);
    } catch (thrown) {
      this.workList.deliver(index, { kind: 'thrown', thrown });
      return;
    }
    this.workList.record(index, measured);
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
    for (const { index } of points) this.workList.deliver(index, { kind: 'thrown', thrown });
  }

  /** An answer that comes when it is no longer wanted is dropped. */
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
