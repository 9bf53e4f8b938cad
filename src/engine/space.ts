/** Where the search takes place. A point is a flat vector, and each variable owns a block of it. */

export interface RealBlock {
  kind: 'real';
  offset: number;
  size: number;
  lower: number[];
  upper: number[];
  start: number[] | undefined;
  spread: number[] | undefined;
  log: boolean;
}

export type Block = RealBlock;

export interface Space {
  dimension: number;
  blocks: Block[];
}
