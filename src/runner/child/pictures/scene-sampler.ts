import type { Batch } from '../../../engine/core/batch.js';
import type { Search } from '../../../engine/core/search.js';
import type { Block, Space } from '../../../engine/core/space/space.js';
import { tableCells } from '../../../problem/limits.js';
import type { Row, Scene } from '../../../protocol/index.js';

/** Enough to show a sample's shape. With many variables there are fewer, so that a scene stays small. */
const MOST_POINTS = 100;
const FEWEST_POINTS = 8;
const MOST_COORDINATES = 3000;
/** A table of probabilities with more cells has less than a pixel for each. */
const MOST_CELLS = 100_000;
const LEAST_GROWTH = 0.06;
/** Scenes of this many numbers are taken at iterations 1, 2, 4, 8, … */
const NUMBERS_AT_DOUBLING = 30_000;

function cellCount(block: Block): number {
  return block.kind === 'binary' || block.kind === 'subset' ? block.size : tableCells(block);
}

/** Takes scenes at ever longer intervals, so that a run of any length has a few hundred at most. */
export class SceneSampler {
  readonly #search: Search;
  readonly #pointLimit: number;
  readonly #canInspect: boolean;
  readonly #growth: number;
  readonly #startedAt = performance.now();
  #dueAt = 1;
  #taken = 0;

  constructor(search: Search, { blocks, dimension }: Space) {
    const cells = blocks.reduce((sum: number, block: Block): number => sum + cellCount(block), 0);
    this.#search = search;
    this.#pointLimit = Math.max(
      FEWEST_POINTS,
      Math.min(MOST_POINTS, Math.floor(MOST_COORDINATES / dimension)),
    );
    this.#canInspect = cells <= MOST_CELLS;
    const size = this.#pointLimit * dimension + (this.#canInspect ? cells : 0);
    this.#growth = 1 + Math.min(1, Math.max(LEAST_GROWTH, size / NUMBERS_AT_DOUBLING));
  }

  /** The iteration that has just ended, where it is due or the last. */
  take({ phase, xmean, sigma }: Row): Scene | undefined {
    const { progress, ending, summary, batch, method, wanted, pending } = this.#search;
    const { iterations: iteration, evaluations } = progress;
    if (iteration === this.#taken || (iteration < this.#dueAt && !ending)) return undefined;
    this.#taken = iteration;
    this.#dueAt = Math.floor(iteration * this.#growth);
    const inspections = (this.#canInspect && method.inspect?.()) || [];
    const scene: Scene = {
      iteration,
      evaluations,
      seconds: (performance.now() - this.#startedAt) / 1000,
      phase,
      mean: xmean,
      sigma,
      eliteCount: 0,
      points: [],
      values: [],
      violations: [],
      inspections,
    };
    this.#add(scene, summary.elites, Math.min(summary.elites.size, this.#pointLimit / 2));
    scene.eliteCount = scene.points.length;
    this.#add(
      scene,
      batch,
      wanted - pending,
      new Set(summary.elites.values.subarray(0, summary.elites.size)),
    );
    return scene;
  }

  /** A point that has an elite's value is left out if the scene has it already. */
  #add(scene: Scene, source: Batch, count: number, eliteValues?: Set<number>): void {
    const { dimension, points, values, violations } = source;
    for (let index = 0; index < count && scene.points.length < this.#pointLimit; index++) {
      const point = Array.from(points.subarray(index * dimension, (index + 1) * dimension));
      const isSame = (other: number[]): boolean =>
        other.every((x: number, j: number): boolean => x === point[j]);
      if (eliteValues?.has(values[index]) && scene.points.some(isSame)) continue;
      scene.points.push(point);
      scene.values.push(this.#search.settings.sign * values[index]);
      scene.violations.push(violations[index]);
    }
  }
}
