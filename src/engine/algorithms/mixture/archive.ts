import { Batch } from '../../core/batch.js';
import type { Optimum } from '../../core/method.js';
import { distance } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import { MOST_OPTIMA } from './settings.js';

const NEIGHBOURS = 4; // The nearest optima that a candidate is compared with. By judgement.
/** Uneven, so that they do not all land on the optima of a periodic landscape. */
const STOPS = [0.5, 0.21, 0.73];
/** A ridge lower than this share of the values is rounding. */
const RIDGE_RESOLUTION = 1e-12;
/** The line between two points of a curved constraint is infeasible, however near they are. */
const SAME_PLACE_ON_CONSTRAINTS = 0.01;

/** The distinct optima found, in scaled coordinates. Two are distinct where a worse point lies between them. */
export class Archive {
  /** Best first. */
  readonly optima: Optimum[] = [];
  readonly trial: Batch;
  /** How many distinct optima have been taken in. */
  discoveries = 0;
  private readonly waiting: Optimum[] = [];
  private readonly samePlace: number;
  private readonly tolerance: number;
  private neighbours: Optimum[] = [];

  constructor(dimension: number, samePlace: number, constraintTolerance: number) {
    this.trial = new Batch(dimension);
    this.samePlace = samePlace;
    this.tolerance = constraintTolerance;
  }

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  offer(optimum: Optimum): void {
    if (this.optima.length === 0) this.admit(optimum, undefined);
    else this.waiting.push(optimum);
  }

  /** Fills `trial` with points between the next candidate and its nearest optima. */
  ask(): void {
    const [candidate] = this.waiting;
    const { trial } = this;
    const away = ({ point }: Optimum): number => distance(point, candidate.point);
    this.neighbours = candidate ? this.optima.toSorted((a, b) => away(a) - away(b)).slice(0, NEIGHBOURS) : [];
    trial.reset(this.neighbours.length * STOPS.length);
    let at = 0;
    for (const { point } of this.neighbours) {
      for (const stop of STOPS)
        for (const [j, x] of candidate.point.entries()) trial.points[at++] = x + stop * (point[j] - x);
    }
  }

  /** Learns from the results in `trial`. */
  learn(): void {
    const candidate = this.trial.size > 0 ? this.waiting.shift() : undefined;
    if (!candidate) return;
    const { values, violations } = this.trial;
    const twin = this.neighbours.find((neighbour, k) => {
      const worse = Math.max(neighbour.value, candidate.value);
      const isLow = (_: number, stop: number): boolean =>
        values[k * STOPS.length + stop] <= worse + RIDGE_RESOLUTION * Math.abs(worse) &&
        violations[k * STOPS.length + stop] <= this.tolerance;
      const reach = Math.max(this.samePlace, this.trial.constraintCount > 0 ? SAME_PLACE_ON_CONSTRAINTS : 0);
      return this.isSamePlace(neighbour.point, candidate.point, reach) || STOPS.every(isLow);
    });
    this.admit(candidate, twin);
  }

  isSamePlace(a: Float64Array, b: Float64Array, reach: number = this.samePlace): boolean {
    return a.every((x, j) => Math.abs(x - b[j]) <= reach);
  }

  private admit(candidate: Optimum, twin: Optimum | undefined): void {
    const { optima } = this;
    if (!twin) optima.push(candidate);
    else if (candidate.value < twin.value) Object.assign(twin, candidate);
    optima.sort((a, b) => a.value - b.value).splice(MOST_OPTIMA);
    if (optima.includes(candidate)) this.discoveries++;
  }
}
serializable('Archive', Archive);
