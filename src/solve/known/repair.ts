import { activate, placeholderOf } from '../../engine/core/space/conditions.js';
import { nearestOnGrid } from '../../engine/core/space/grid.js';
import type { Block } from '../../engine/core/space/space.js';
import { clamp } from '../../engine/math/vector.js';
import { InvalidInputError } from '../../problem/errors.js';
import type { Layout } from '../../problem/layout.js';
import { show } from '../../problem/show.js';
import { isList, isRecord } from '../../problem/validate.js';

/** Fits the points of an earlier problem to this one, which may have other bounds and other variables. */
export class Repair {
  /** How the points' variables differ from the problem's, as the start of a sentence. */
  readonly change: string | undefined;
  readonly #layout: Layout;
  readonly #hasAdded: boolean = false;
  readonly #removed: string[] = [];
  /** The starts of the variables that no point has. */
  readonly #starts: Record<string, unknown> = {};

  constructor(layout: Layout, points: unknown[]) {
    this.#layout = layout;
    if (layout.isSingle) return;
    const names = new Set<string>();
    for (const x of points.filter(isRecord)) for (const name in x) if (x[name] !== undefined) names.add(name);
    const { variables, space } = layout;
    if (!variables.some(({ name }) => names.has(name))) return;
    const added: string[] = [];
    for (const [i, { name }] of variables.entries()) {
      if (names.delete(name)) continue;
      this.#starts[name] = startOf(layout, i);
      // One that has a condition may merely have been inactive.
      if (!space.blocks[i].when) added.push(name);
    }
    this.#hasAdded = added.length > 0;
    this.#removed = [...names];
    const listed = (list: string[]): string => list.map((name) => show(name)).join(', ');
    if (added.length > 0) this.change = `The points to start from lack ${listed(added)}`;
    else if (names.size > 0)
      this.change = `Points to start from have ${listed([...names])}, which the problem lacks`;
  }

  /** Whether the point's value can be this problem's: it has all of its variables, and no other. */
  hasSameVariables(x: unknown): boolean {
    return !this.#hasAdded && !(isRecord(x) && this.#removed.some((name) => x[name] !== undefined));
  }

  /** With the variables that have been added since. */
  completed(x: unknown): unknown {
    return isRecord(x) && !this.#layout.isSingle ? { ...x, ...this.#starts } : x;
  }

  /** The nearest point within the bounds and on the steps, where nothing else is wrong with it. */
  nearestTo(x: unknown): Float64Array | undefined {
    const { variables, space, isSingle, encode } = this.#layout;
    const values = isSingle ? { x } : this.completed(x);
    if (!isRecord(values)) return undefined;
    const moved = Object.fromEntries(
      variables.map(({ name }, i) => [name, nearestLegal(values[name], space.blocks[i])]),
    );
    try {
      return encode(isSingle ? moved.x : moved);
    } catch (error) {
      if (error instanceof InvalidInputError) return undefined;
      throw error;
    }
  }
}

function nearestLegal(value: unknown, block: Block): unknown {
  if (block.kind !== 'real' && block.kind !== 'integer') return value;
  const moved = (element: unknown, j: number): unknown => {
    if (typeof element !== 'number') return element;
    return block.kind === 'real'
      ? clamp(element, block.lower[j], block.upper[j])
      : nearestOnGrid(block, j, element);
  };
  return isList(value) ? Array.from(value, moved) : moved(value, 0);
}

function startOf({ space, variables, decode }: Layout, index: number): unknown {
  const point = Float64Array.from(space.blocks.flatMap(placeholderOf));
  activate(space.blocks[index], point);
  return (decode(point, 0) as Record<string, unknown>)[variables[index].name];
}
