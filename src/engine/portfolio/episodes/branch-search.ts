import { Annealing } from '../../algorithms/annealing/annealing.js';
import type { BranchRecords } from '../../algorithms/annealing/branch-records.js';
import type { Algorithm } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { activate, activePart } from '../../core/space/conditions.js';
import { type Block, isNumeric, onlyValue, sizeOf } from '../../core/space/space.js';
import { power } from '../../math/power.js';
import { indices, shuffle } from '../../random/shuffle.js';
import { serializable } from '../../snapshot.js';
import type { PortfolioContext } from '../context.js';
import type { DiscreteState } from '../discrete-state.js';
import type { Episode, StepResult } from '../episode.js';
import { plannedLength, ROUND_GROWTH } from './annealing-round.js';
import { GivenPoints } from './given-points.js';
import { TUNING_EFFORT, tuneNumbers } from './tuning.js';

/** With fewer evaluations for each coordinate, sampling has too few generations to judge a branch. */
const LEAST_EFFORT = 10;
/** Of what is left of a budget; the rest is for the winner. Tuned on generated instances. */
const BRANCH_SHARE = 0.85;

/**
 * Searches each branch by itself. Sampling and local moves compare a branch's untuned values with the leader's tuned
 * ones, and so would never find a branch that is good only once it is tuned.
 */
export class BranchSearch implements Episode {
  private readonly context: PortfolioContext;
  private readonly discrete: DiscreteState;
  private readonly records: BranchRecords;
  /** Whether a branch goes on from its own best point, and not from the best of all with one choice changed. */
  private readonly isResumed: boolean;
  private readonly endsAt: number;
  /** Numbers of records, the next last. `size` is the coordinates to search there, plus one. */
  private readonly waiting: { record: number; size: number }[] = [];
  /** Two branches may have the same active and free variables, as a choice and one within it do. */
  private readonly searched = new Set<string>();
  /** The branch under way, and its first point. */
  private record = 0;
  private branchEndsAt = 0;
  private first: Batch;
  private stage: 'first point' | 'numbers' | 'moves' = 'moves';

  constructor(context: PortfolioContext, index: number) {
    this.context = context;
    this.discrete = context.discrete as DiscreteState;
    this.records = this.discrete.branches as BranchRecords;
    this.isResumed = index % 2 === 1;
    this.first = context.best.held;
    const length = Math.min(BRANCH_SHARE * context.left, plannedLength(this.discrete));
    this.endsAt = context.evaluations + length;
    for (const record of shuffle(indices(this.records.records.length), context.random)) {
      const size = 1 + sizeOf(this.freeBlocks(record, this.startOf(record)));
      if (LEAST_EFFORT * sizeOf(this.waiting) < length) this.waiting.push({ record, size });
    }
    // Small branches go first: they finish early, and leave the rest of their share to the large ones.
    this.waiting.sort((a, b) => b.size - a.size);
  }

  next(last?: StepResult): Algorithm | undefined {
    if (!last || this.stage === 'moves') return this.nextBranch();
    const { context, discrete, first } = this;
    const length = this.branchEndsAt - context.evaluations;
    const free = this.freeBlocks(this.record, first.points);
    if (this.stage === 'first point') {
      this.stage = 'numbers';
      const allowance = (length * sizeOf(free.filter(isNumeric))) / Math.max(1, sizeOf(free));
      const tuning = tuneNumbers(context, free, first, { allowance });
      if (tuning) return tuning;
    }
    this.stage = 'moves';
    const { found } = last;
    found.offer(first, 0);
    if (!found.exists || length <= 0 || free.every(isNumeric)) return this.nextBranch();
    const patience = 5 * (sizeOf(free) + 2);
    return new Annealing(discrete, discrete.moves, found.held, {
      length,
      heat: 0,
      patience,
      keepsBranch: true,
    });
  }

  private nextBranch(): Algorithm | undefined {
    const { context, discrete, waiting, searched } = this;
    const { evaluations } = context;
    for (let next = waiting.pop(); next && evaluations < this.endsAt; next = waiting.pop()) {
      const start = this.startOf(next.record);
      const key = [activePart(context.space, start).blocks, this.freeBlocks(next.record, start)]
        .map((blocks) => blocks.map(({ offset }) => offset))
        .join(';');
      if (searched.has(key)) continue;
      searched.add(key);
      const effort = (this.endsAt - evaluations) / (next.size + sizeOf(waiting));
      const mostEffort = TUNING_EFFORT * power(ROUND_GROWTH, discrete.rounds);
      this.record = next.record;
      this.branchEndsAt = evaluations + next.size * Math.min(effort, mostEffort);
      this.first = Batch.of(start);
      this.stage = 'first point';
      return new GivenPoints('tuning', this.first, discrete.distribution);
    }
    return undefined;
  }

  private startOf(record: number): Float64Array {
    const { best, random } = this.context;
    const { branch, best: own } = this.records.records[record];
    if (this.isResumed && own.exists) return own.point.slice();
    const point = best.point.slice();
    const { choice, values } = branch;
    activate(choice, point);
    point[choice.offset] = own.exists ? own.point[choice.offset] : [...values][random.below(values.size)];
    this.records.complete(best.point, point, random, [...choicesAbove(choice), choice.offset]);
    return point;
  }

  /** What the search of a branch may change: no choice that a condition names, and nothing under an unrelated one. */
  private freeBlocks(record: number, point: Float64Array): Block[] {
    const { records } = this.records;
    const { choice } = records[record].branch;
    const above = choicesAbove(choice);
    const isRelated = (block: Block): boolean =>
      choicesAbove(block).includes(choice.offset) ||
      choicesAbove(block).every((index) => above.includes(index));
    return activePart(this.context.space, point).blocks.filter(
      (block) =>
        isRelated(block) && !onlyValue(block) && !records.some(({ branch }) => branch.choice === block),
    );
  }
}
serializable('BranchSearch', BranchSearch);

function choicesAbove({ when }: Block): number[] {
  return when?.requirements.map(({ index }) => index) ?? [];
}
