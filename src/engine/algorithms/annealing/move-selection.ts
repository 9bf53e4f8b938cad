import { realAxes } from '../../core/space/axis.js';
import { isActive } from '../../core/space/conditions.js';
import { type Block, onlyValue, type Space, type TourBlock } from '../../core/space/space.js';
import { power } from '../../math/power.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { BitMoves } from './moves/bit-moves.js';
import { ChoiceMoves } from './moves/choice-moves.js';
import { IntegerMoves } from './moves/integer-moves.js';
import type { Change, Neighbourhood, Position } from './moves/neighbourhood.js';
import { PermutationMoves } from './moves/permutation-moves.js';
import { RealMoves } from './moves/real-moves.js';
import { TourMoves } from './moves/tour-moves.js';
import { WeightMoves } from './moves/weight-moves.js';

/** One kind of move of one neighbourhood, with its record. */
export interface MoveKind {
  readonly moves: Neighbourhood;
  /** Its variable, unless it pools several. */
  readonly block: Block | undefined;
  readonly kind: number;
  readonly firstFeature: number;
  readonly isContinuous: boolean;
  /** Its share of the proposals before anything is known. */
  readonly usualShare: number;
  /** The share of its coordinates that it may move from where the walker stands. */
  freeShare: number;
  /** What it has lately gained, and the evaluations that it has cost. */
  gain: number;
  cost: number;
  /** The mean error of its forecasts, in their standard deviations, and how many there have been. */
  error: number;
  forecasts: number;
}

/** This share of the proposals ignores the records. Tuned on generated instances. */
const FIXED_SHARE = 0.2;
const FADING = 0.95; // Of a kind's record, in each row of the history. Tuned on generated instances.
/** The share of moves that change two variables, where there are two. Tuned on generated instances. */
const JOINT_SHARE = 0.2;

/** Every kind of move that a space has. Those that gain most for an evaluation are proposed most. */
export class MoveSelection {
  readonly kinds: MoveKind[] = [];
  readonly featureCount: number = 0;
  private readonly cumulative: Float64Array;
  private readonly hasSeveral: boolean;
  /** Each kind's share of the proposals, were every variable free. */
  private readonly shares: Float64Array;
  private readonly space: Space;
  /** For each coordinate: 1 where it may be moved. */
  private readonly isFree: Uint8Array;
  /** The choices that conditions name. */
  private readonly switches: Set<number>;
  private second: MoveKind | undefined = undefined;

  constructor(space: Space, symmetric: TourBlock[]) {
    this.space = space;
    this.isFree = new Uint8Array(space.dimension).fill(1);
    this.switches = new Set(
      space.blocks.flatMap(({ when }) => when?.requirements.map(({ index }) => index) ?? []),
    );
    const blocks = new Map<Neighbourhood, Block>();
    for (const block of space.blocks) {
      const moves = movesOf(block, symmetric);
      if (moves) blocks.set(moves, block);
    }
    const all = [
      new IntegerMoves(space.blocks.filter((block) => block.kind === 'integer')),
      new RealMoves(realAxes(space)),
      ...blocks.keys(),
    ].filter((moves) => moves.size > 0);
    const size = all.reduce((total, moves) => total + moves.size, 0);
    for (const moves of all) {
      const total = moves.branching.reduce((sum, branching) => sum + power(branching, -0.5), 0);
      for (const [kind, branching] of moves.branching.entries()) {
        this.kinds.push({
          moves,
          block: blocks.get(moves),
          kind,
          firstFeature: this.featureCount,
          isContinuous: moves instanceof RealMoves || moves instanceof WeightMoves,
          usualShare: ((moves.size / size) * power(branching, -0.5)) / total,
          freeShare: 1,
          gain: 0,
          cost: 0,
          error: 0,
          forecasts: 0,
        });
      }
      this.featureCount += moves.featureCount;
    }
    this.hasSeveral = all.length > 1;
    this.cumulative = new Float64Array(this.kinds.length);
    this.shares = new Float64Array(this.kinds.length);
    this.reweigh();
  }

  /** From now on moves only the variables that the point uses and, with `keepsBranch`, no choice that a condition names. */
  restrictTo(point: Float64Array, keepsBranch = false): void {
    const { isFree, switches } = this;
    if (switches.size === 0) return;
    let hasChanged = false;
    for (const block of this.space.blocks) {
      const free = Number(isActive(block, point) && !(keepsBranch && switches.has(block.offset)));
      hasChanged ||= isFree[block.offset] !== free;
      isFree.fill(free, block.offset, block.offset + block.size);
    }
    if (!hasChanged) return;
    for (const kind of this.kinds) {
      const { block } = kind;
      kind.freeShare = block ? isFree[block.offset] : (kind.moves.restrict?.(isFree) ?? 0) / kind.moves.size;
    }
    this.accumulate();
  }

  /** Picks a move, sometimes with a second in another variable. Returns nothing where it would lead nowhere. */
  propose(from: Position, random: Random, change: Change): MoveKind | undefined {
    const first = this.pick(random);
    const second = this.hasSeveral && random.uniform() < JOINT_SHARE ? this.pick(random) : first;
    this.second = second.moves === first.moves ? undefined : second;
    change.count = 0;
    if (!proposeKind(first, from, random, change)) return undefined;
    return !this.second || proposeKind(second, from, random, change) ? first : undefined;
  }

  /** Makes the move last proposed, in a copy of the point. */
  apply(first: MoveKind, point: Float64Array): boolean {
    return first.moves.apply(point) && (this.second?.moves.apply(point) ?? true);
  }

  /** Sets the shares from the records, and lets those fade. */
  reweigh(): void {
    const { kinds } = this;
    const yieldOf = ({ gain, cost, moves }: MoveKind): number => (moves.size * gain) / (cost + 1);
    const total = kinds.reduce((sum, kind) => sum + yieldOf(kind), 0);
    const isKnown = total > 0 && total < Infinity;
    for (const [i, kind] of kinds.entries()) {
      this.shares[i] = isKnown
        ? FIXED_SHARE * kind.usualShare + ((1 - FIXED_SHARE) * yieldOf(kind)) / total
        : kind.usualShare;
      kind.gain = isKnown ? FADING * kind.gain : 0;
      kind.cost *= FADING;
    }
    this.accumulate();
  }

  private accumulate(): void {
    const { kinds, shares, cumulative } = this;
    let sum = 0;
    for (const [i, { freeShare }] of kinds.entries()) {
      sum += freeShare * shares[i];
      cumulative[i] = sum;
    }
    if (this.switches.size > 0) for (let i = 0; i < cumulative.length; i++) cumulative[i] /= sum;
  }

  private pick(random: Random): MoveKind {
    const { cumulative } = this;
    const u = random.uniform();
    let i = 0;
    while (i < cumulative.length - 1 && cumulative[i] < u) i++;
    return this.kinds[i];
  }
}
serializable('MoveSelection', MoveSelection);

export function proposeKind(
  { moves, kind, firstFeature }: MoveKind,
  from: Position,
  random: Random,
  change: Change,
): boolean {
  change.base = firstFeature;
  return moves.propose(kind, from, random, change);
}

function movesOf(block: Block, symmetric: TourBlock[]): Neighbourhood | undefined {
  if (onlyValue(block)) return undefined;
  switch (block.kind) {
    case 'real':
    case 'integer':
      return undefined;
    case 'binary':
    case 'subset':
      return new BitMoves(block);
    case 'choice':
      return new ChoiceMoves(block);
    case 'permutation':
      return new PermutationMoves(block);
    case 'tour':
      return new TourMoves(block, symmetric.includes(block));
    case 'weights':
      return new WeightMoves(block);
  }
}
