import type { Block, Space } from '../../engine/core/space/space.js';
import { InvalidInputError } from '../../problem/errors.js';

function nameOf(block: Block): string {
  return block.kind === 'integer' && block.steps ? 'stepped' : block.kind;
}

/** Refuses a space with a kind of variable that the method cannot search. `takes` says what it can. */
export function requireKinds(space: Space, kinds: Block['kind'][], method: string, takes: string): void {
  if (space.blocks.every(({ kind }) => kinds.includes(kind))) return;
  const present = [...new Set(space.blocks.map(nameOf))].join(' and ');
  throw new InvalidInputError(
    `Options: method "${method}" takes ${takes}, but the problem has ${present} variables. Use "auto" or "classic".`,
  );
}
