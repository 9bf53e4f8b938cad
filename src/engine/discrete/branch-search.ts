import { Annealing } from '../algorithms/annealing/annealing.js';
import type { BranchRecords } from '../algorithms/annealing/branch-records.js';
import type { Ground, Stage } from '../algorithms/annealing/context.js';
import type { Batch } from '../core/batch.js';
import { serializable } from '../core/snapshot.js';
import type { Branch } from '../core/space/branches.js';
import { activate, activePart } from '../core/space/conditions.js';
import { type Block, isNumeric, onlyValue, sizeOf } from '../core/space/space.js';
import { indices, shuffle } from '../random/shuffle.js';
import { Refinement } from './numeric/refinement.js';
import { tuneNumbers } from './numeric/tuning.js';
import type { Tools } from './round.js';
import { TrialPoint } from './trial-point.js';

/** With fewer evaluations for each coordinate, sampling has too few generations to judge a branch. */
const LEAST_EFFORT = 10;

export interface BranchSearchSettings {
  /** The evaluations of all branches together, and of one branch for each of its coordinates. */
  length: number;
  mostEffort: number;
  /** Whether a branch goes on from its own best point, and not from the best of all with one choice changed. */
  isResumed: boolean;
}

/**
 * Searches each branch by itself. Sampling and local moves compare a branch's untuned values with the leader's tuned
 * ones, and so would never find a branch that is good only once it is tuned.
 */
export class BranchSearch {
  private readonly ground: Ground;
  private readonly tools: Tools;
  private readonly records: BranchRecords;
  private readonly settings: BranchSearchSettings;
  private readonly endsAt: number;
  /** Numbers of records, the next last. `size` is the coordinates to search there, plus one. */
  private readonly waiting: { record: number; size: number }[];
  /** Two branches may have the same active and free variables, as a choice and one within it do. */
  private readonly searched = new Set<string>();
  private record = 0;
  private branchEndsAt = 0;

  constructor(ground: Ground, tools: Tools, records: BranchRecords, settings: BranchSearchSettings) {
    this.ground = ground;
    this.tools = tools;
    this.records = records;
    this.settings = settings;
    this.endsAt = ground.evaluations + settings.length;
    const all = Array.from(shuffle(indices(records.records.length), ground.random), (record) => ({
      record,
      size: 1 + sizeOf(this.freeBlocks(record, this.startOf(record))),
    }));
    this.waiting = [];
    for (const next of all)
      if (LEAST_EFFORT * sizeOf(this.waiting) < settings.length) this.waiting.push(next);
    // Small branches go first: they finish early, and leave the rest of their share to the large ones.
    this.waiting.sort((a, b) => b.size - a.size);
  }

  /** The stage that follows; nothing once every branch has had its turn. */
  after(finished: Stage | undefined): Stage | undefined {
    const left = this.branchEndsAt - this.ground.evaluations;
    if (finished instanceof TrialPoint) {
      const point = finished.evaluated.points;
      const free = this.freeBlocks(this.record, point);
      const allowance = (left * sizeOf(free.filter(isNumeric))) / Math.max(1, sizeOf(free));
      const tuning = tuneNumbers(this.ground, free, point, { allowance });
      tuning?.found.offer(finished.evaluated, 0);
      return tuning ?? this.descend(finished.evaluated, left) ?? this.nextBranch();
    }
    return (
      (finished instanceof Refinement ? this.descend(finished.found.held, left) : undefined) ??
      this.nextBranch()
    );
  }

  private descend(from: Batch, length: number): Stage | undefined {
    const free = this.freeBlocks(this.record, from.points);
    if (!from.succeeded(0) || length <= 0 || free.every(isNumeric)) return undefined;
    const patience = 5 * (sizeOf(free) + 2);
    return new Annealing(this.ground, this.tools, from, { length, heat: 0, patience, keepsBranch: true });
  }

  private nextBranch(): Stage | undefined {
    const { ground, waiting, searched } = this;
    for (let next = waiting.pop(); next && ground.evaluations < this.endsAt; next = waiting.pop()) {
      const start = this.startOf(next.record);
      const key = [activePart(ground.space, start).blocks, this.freeBlocks(next.record, start)]
        .map((blocks) => blocks.map(({ offset }) => offset))
        .join(';');
      if (searched.has(key)) continue;
      searched.add(key);
      this.record = next.record;
      const effort = (this.endsAt - ground.evaluations) / (next.size + sizeOf(waiting));
      this.branchEndsAt = ground.evaluations + next.size * Math.min(effort, this.settings.mostEffort);
      return new TrialPoint(start);
    }
    return undefined;
  }

  private startOf(record: number): Float64Array {
    const { best, random } = this.ground;
    const { branch, best: own } = this.records.records[record];
    if (this.settings.isResumed && own.exists) return own.point.slice();
    const point = best.point.slice();
    enter(
      branch,
      point,
      own.exists ? own.point[branch.choice.offset] : [...branch.values][random.below(branch.values.size)],
    );
    this.records.complete(best.point, point, random, [...choicesAbove(branch.choice), branch.choice.offset]);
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
    return activePart(this.ground.space, point).blocks.filter(
      (block) =>
        isRelated(block) && !onlyValue(block) && !records.some(({ branch }) => branch.choice === block),
    );
  }
}
serializable('BranchSearch', BranchSearch);

function enter({ choice }: Branch, point: Float64Array, value: number): void {
  activate(choice, point);
  point[choice.offset] = value;
}

function choicesAbove({ when }: Block): number[] {
  return when?.requirements.map(({ index }) => index) ?? [];
}
