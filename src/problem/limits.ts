// Every size has a limit, so that a slip of a few zeros is refused at once and does not end the process.
// docs/problems.md lists them. Each is about where a run needs several gigabytes.
import type { Block } from '../engine/core/space/space.js';
import { InvalidInputError } from './errors.js';

export const LONGEST_VECTOR = 1_000_000;
/** A permutation or a tour is sampled from a matrix of size² probabilities. */
export const LONGEST_ORDER = 5000;
export const MOST_CHOICES = 10_000_000;
export const MOST_COORDINATES = 2_000_000;
export const MOST_CONSTRAINTS = 1_000_000;
export const LONGEST_INPUT = 10_000;
export const MOST_INPUTS = 100_000;
/** In a sample's points, or in all the tables of probabilities. As doubles, they take 4 GB. */
const MOST_NUMBERS = 500_000_000;

/** `what` names the things that were counted, such as 'items'. */
export function checkLimit(title: string, count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const [shownCount, shownLimit] = [count, limit].map((number) => number.toLocaleString('en-US'));
  throw new InvalidInputError(`${title}: that makes ${shownCount} ${what}, and the limit is ${shownLimit}.`);
}

/** Gives a function that takes a problem's variables one by one, and refuses the one that makes it too large. */
export function sizeCheck(): (block: Block, title: string) => void {
  let probabilities = 0;
  return (block, title) => {
    probabilities += tableCells(block);
    checkLimit(title, block.size, LONGEST_VECTOR, 'numbers in one variable');
    checkLimit(title, block.offset + block.size, MOST_COORDINATES, 'numbers in all the variables');
    checkLimit(title, probabilities, MOST_NUMBERS, 'probabilities to learn');
  };
}

export function checkSample(sampleSize: number, dimension: number): void {
  const title = `Options: sampleSize is ${sampleSize}, for points of ${dimension} numbers`;
  checkLimit(title, sampleSize * dimension, MOST_NUMBERS, 'numbers in a sample');
}

/** The cells of the table of probabilities that an order or a choice is sampled from; 0 for other kinds. */
export function tableCells(block: Block): number {
  if (block.kind === 'tour' || block.kind === 'permutation') return block.size * block.size;
  return block.kind === 'choice' ? block.size * block.count : 0;
}
