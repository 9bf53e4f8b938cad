/** Where the search takes place. A point is a flat vector, and each variable owns a block of it. */

/** When a variable is used: where each of these choices, those that they depend on included, is allowed. */
export interface Condition {
  /** `index` is the choice's place in a point. */
  requirements: { index: number; allowed: Set<number> }[];
  /** The block's coordinates in a canonical point that does not use it. */
  placeholder: number[];
}

interface Placed<Kind extends string> {
  kind: Kind;
  offset: number;
  size: number;
  start?: number[] | undefined;
  when?: Condition;
}

export interface RealBlock extends Placed<'real'> {
  lower: number[];
  upper: number[];
  spread: number[] | undefined;
  log: boolean;
  /** Set where it stands for integers. */
  isRounded?: boolean;
}

/** The values lower + k · size, for k from 0 to `last`. */
export interface Step {
  size: number;
  last: number;
  /** The power of ten that makes every value whole, or 0. */
  scale: number;
  /** No value passes this, even by rounding. */
  top: number;
}

/** Evenly spaced values: whole numbers or, with `steps`, those of an integer or a real that has a step. */
export interface IntegerBlock extends Placed<'integer'> {
  lower: number[];
  /** Where it is finite, a value that the variable can take. */
  upper: number[];
  steps?: Step[];
  spread?: number[] | undefined;
  log?: boolean;
}

/** Each coordinate is an index below `count`. */
export interface ChoiceBlock extends Placed<'choice'> {
  count: number;
}

export type BinaryBlock = Placed<'binary'>;
export type PermutationBlock = Placed<'permutation'>;
export type WeightsBlock = Placed<'weights'>;

/** The cities in the order visited, always from city 0. */
export interface TourBlock extends Placed<'tour'> {
  /** `cost[from · size + to]`. */
  cost: Float64Array | undefined;
}

export interface SubsetBlock extends Placed<'subset'> {
  costs: number[];
  budget: number;
}

export type Block =
  | RealBlock
  | IntegerBlock
  | ChoiceBlock
  | BinaryBlock
  | PermutationBlock
  | TourBlock
  | WeightsBlock
  | SubsetBlock;

export type NumericBlock = RealBlock | IntegerBlock | WeightsBlock;

export interface Space {
  dimension: number;
  blocks: Block[];
}

export function sizeOf(parts: { size: number }[]): number {
  return parts.reduce((total, { size }) => total + size, 0);
}

export function isContinuous(block: Block): block is RealBlock | WeightsBlock {
  return block.kind === 'real' || block.kind === 'weights';
}

export function isNumeric(block: Block): block is NumericBlock {
  return isContinuous(block) || block.kind === 'integer';
}

/** Whether any free variable is neither a real nor weights. */
export function isDiscrete({ blocks }: Space): boolean {
  return blocks.some((block) => !isContinuous(block) && !onlyValue(block));
}

/** The block's coordinates where it can take only one value. */
export function onlyValue(block: Block): number[] | undefined {
  const zeros = new Array<number>(block.size).fill(0);
  switch (block.kind) {
    case 'real':
    case 'integer':
      return block.lower.every((lower, j) => lower === block.upper[j]) ? block.lower : undefined;
    case 'choice':
      return block.count === 1 ? zeros : undefined;
    case 'binary':
      return undefined;
    case 'permutation':
      return block.size === 1 ? zeros : undefined;
    case 'tour':
      return block.size <= 2 ? [...zeros.keys()] : undefined;
    case 'weights':
      return block.size === 1 ? [1] : undefined;
    case 'subset':
      return block.costs.every((cost) => cost > block.budget) ? zeros : undefined;
  }
}
