import { realAxes, valueAt } from '../../engine/axis.js';
import { Batch } from '../../engine/batch.js';
import { Product } from '../../engine/distributions/product.js';
import { clamp } from '../../engine/math/vector.js';
import { Random } from '../../engine/random/random.js';
import type { Block } from '../../engine/space.js';
import { InvalidInputError } from '../../problem/errors.js';
import type { Layout } from '../../problem/layout.js';
import type { CheckedProblem } from '../../problem/problem.js';
import { show } from '../../problem/show.js';
import { isList, isRecord } from '../../problem/validate.js';

/** Fits the points of an earlier problem to this one, which may have other bounds and other variables. */
export class Repair {
  /** How the points' variables differ from the problem's, as the start of a sentence. */
  readonly change: string | undefined;
  readonly #layout: Layout;
  /** The starts of the variables that no point has. */
  readonly #added: Record<string, unknown> = {};

  constructor({ layout, definition }: CheckedProblem, points: unknown[]) {
    this.#layout = layout;
    const records = points.filter(isRecord);
    if (layout.isSingle || records.length === 0) return;
    const names = new Set<string>();
    for (const x of records) for (const name in x) if (x[name] !== undefined) names.add(name);
    const { variables } = definition as { variables: Record<string, { start?: unknown; when?: object }> };
    // One that has a condition may merely have been inactive.
    const added = layout.variables.filter(({ name }) => !names.has(name) && !variables[name].when);
    if (added.length === layout.variables.length) return;
    const middle = added.length > 0 ? middleOf(layout) : {};
    for (const { name, size, isArray } of added) {
      const { start = middle[name] } = variables[name];
      this.#added[name] = isArray && !isList(start) ? new Array(size).fill(start) : start;
    }
    const removed = [...names].filter((name) => !Object.hasOwn(variables, name));
    const listed = (list: string[]): string => list.map((name) => show(name)).join(', ');
    if (added.length > 0) this.change = `The points to start from lack ${listed(Object.keys(this.#added))}`;
    else if (removed.length > 0)
      this.change = `The points to start from have ${listed(removed)}, which the problem lacks`;
  }

  /** With the variables that have been added since. */
  completed(x: unknown): unknown {
    return isRecord(x) && !this.#layout.isSingle ? { ...x, ...this.#added } : x;
  }

  /** The nearest point within the bounds, where nothing else is wrong with it. */
  nearestTo(x: unknown): Float64Array | undefined {
    const { variables, space, isSingle, encode } = this.#layout;
    const values = isSingle ? { x } : this.completed(x);
    if (!isRecord(values)) return undefined;
    const moved = Object.fromEntries(
      variables.map(({ name }, i) => [name, withinBounds(values[name], space.blocks[i])]),
    );
    try {
      return encode(isSingle ? moved.x : moved);
    } catch (error) {
      if (error instanceof InvalidInputError) return undefined;
      throw error;
    }
  }
}

function withinBounds(value: unknown, block: Block): unknown {
  if (block.kind !== 'real' && block.kind !== 'integer') return value;
  const moved = (element: unknown, j: number): unknown =>
    typeof element === 'number' ? clamp(element, block.lower[j], block.upper[j]) : element;
  return isList(value) ? Array.from(value, moved) : moved(value, 0);
}

/** Each real at its default start, and any legal value for the other variables. */
function middleOf({ space, decode }: Layout): Record<string, unknown> {
  const batch = new Batch(space.dimension);
  batch.reset(1);
  new Product(space).sample(batch, Random.fromSeed(0, 'added variables'));
  for (const axis of realAxes(space)) batch.points[axis.index] = valueAt(axis, axis.start);
  return decode(batch.points, 0) as Record<string, unknown>;
}
