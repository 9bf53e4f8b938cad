import type { Portrait } from '../../../protocol/index.js';
import type { RunState } from '../../../solve/run-state.js';
import { callPlot } from './plot.js';

/** The eye cannot follow pictures that change faster. */
const LEAST_PAUSE_MS = 150;
/** Drawing takes at most about a twentieth of the run's time. */
const PAUSE_PER_COST = 20;
/** A long run is sampled ever more seldom, which keeps its record small. */
const PAUSE_PER_AGE = 0.02;

/** Takes the best point's constraints and picture when it has changed, but not so often that the run would feel it. */
export class BestPointSampler {
  readonly #run: RunState;
  readonly #startedAt = performance.now();
  #dueAt = 0;
  #serial = -1;

  constructor(run: RunState) {
    this.#run = run;
  }

  take(): Portrait | undefined {
    const { search, problem } = this.#run;
    const { best } = search.progress;
    const { constraints, inequalityCount, constraintCount } = best.held;
    if (best.serial === this.#serial || (constraintCount === 0 && !problem.definition.plot)) return undefined;
    const now = performance.now();
    if (now < this.#dueAt && !search.ending) return undefined;
    this.#serial = best.serial;
    const portrait = {
      inequalities: Array.from(constraints.subarray(0, inequalityCount)),
      equalities: Array.from(constraints.subarray(inequalityCount, constraintCount)),
      ...callPlot(problem.definition, problem.layout.decode(best.point, 0)),
    };
    const cost = performance.now() - now;
    this.#dueAt =
      now + Math.max(LEAST_PAUSE_MS, PAUSE_PER_COST * cost, PAUSE_PER_AGE * (now - this.#startedAt));
    return portrait;
  }
}
