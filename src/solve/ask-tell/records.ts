import { measuredAnswer, toEvaluation } from '../evaluators/answer.js';
import type { KnownRow } from '../known/given.js';
import { toJsonSafe } from '../known/json-safe.js';
import type { Measurement } from '../outcome.js';
import type { Run } from '../run.js';

export interface ToldPoint {
  /** 0 for a point that was known beforehand. */
  number: number;
  point: Float64Array;
  measured: Measurement;
  seconds: number;
  status?: string;
}

/** About 100 MB. A caller with more evaluations than this has a cheap objective. */
const MOST_KEPT = { evaluations: 200_000, numbers: 5_000_000 };

/** An optimizer's evaluations: all of them up to a limit, and after it the improvements. */
export class Records {
  readonly kept: ToldPoint[];
  readonly #run: Run;
  readonly #limit: number;
  #bestSerial: number;

  constructor(run: Run) {
    const known: KnownRow[] = run.notes.known?.rows ?? [];
    this.#run = run;
    this.kept = known.map((row) => ({ ...row, number: 0 }));
    this.#limit = known.length + Math.min(MOST_KEPT.evaluations, MOST_KEPT.numbers / run.evaluable.dimension);
    this.#bestSerial = run.search.progress.best.serial;
  }

  /** Takes an evaluation that the run has just recorded. */
  add(told: ToldPoint): void {
    const { serial } = this.#run.search.progress.best;
    if (this.kept.length < this.#limit || serial !== this.#bestSerial) this.kept.push(told);
    this.#bestSerial = serial;
  }

  /** As JSON would give them back. */
  all(): unknown[] {
    const { layout } = this.#run.problem;
    return this.kept.map(({ number, point, measured, seconds, status }) => {
      const x = toJsonSafe(layout.decode(point, 0), layout);
      const evaluation = toEvaluation(number, x, { ...measuredAnswer(measured), seconds });
      return JSON.parse(JSON.stringify({ ...evaluation, status: status ?? evaluation.status }));
    });
  }
}
