import { branchesOf } from '../../core/space/branches.js';
import { stepCount } from '../../core/space/grid.js';
import { type Block, onlyValue, type Space } from '../../core/space/space.js';
import { power } from '../../math/power.js';

/** With more ways than this to switch the later variables, the space is too large to list, and a bound will do. */
const MOST_CASES = 10_000;

/** The distinct points of a finite space; at most this many where there is a subset. */
export function countPoints(space: Space): number {
  const { blocks } = space;
  const branches = branchesOf(space);
  // For each set of later variables that the choices so far rule out: the points so far that do so.
  let cases = new Map([['', { ruledOut: [] as number[], count: 1 }]]);
  for (const block of blocks) {
    const own = branches.filter(({ choice }) => choice === block);
    const next: typeof cases = new Map();
    const add = (offsets: number[], count: number): void => {
      const ruledOut = [...new Set(offsets)].filter((offset) => offset > block.offset).sort((a, b) => a - b);
      const key = ruledOut.join();
      next.set(key, { ruledOut, count: count + (next.get(key)?.count ?? 0) });
    };
    for (const { ruledOut, count } of cases.values()) {
      if (ruledOut.includes(block.offset)) add(ruledOut, count);
      else if (own.length === 0) add(ruledOut, count * countOf(block));
      else for (const branch of own) add([...ruledOut, ...branch.ruledOut], count * branch.values.size);
    }
    if (next.size > MOST_CASES) return blocks.reduce((count, each) => count * countOf(each), 1);
    cases = next;
  }
  return [...cases.values()][0].count;
}

function countOf(block: Block): number {
  if (onlyValue(block)) return 1;
  if (block.kind === 'integer')
    return block.lower.reduce((count, _, j) => count * (stepCount(block, j) + 1), 1);
  if (block.kind === 'choice') return power(block.count, block.size);
  if (block.kind === 'binary' || block.kind === 'subset') return power(2, block.size);
  let orders = 1;
  for (let items = block.kind === 'tour' ? block.size - 1 : block.size; items > 1; items--) orders *= items;
  return orders;
}
