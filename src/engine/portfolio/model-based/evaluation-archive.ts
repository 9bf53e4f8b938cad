import { Batch } from '../../core/batch.js';
import { serializable } from '../../snapshot.js';

/** More would slow each step of a model, which uses only a selection. */
const MOST_POINTS = 600;

/** The evaluations that models are fitted to. When it is full, it keeps the best and an even share of the others. */
export class EvaluationArchive {
  points: Batch;
  private readonly tolerance: number;

  constructor(dimension: number, tolerance: number) {
    this.points = new Batch(dimension);
    this.tolerance = tolerance;
  }

  add(batch: Batch): void {
    for (let i = 0; i < batch.size; i++) this.points.append(batch, i);
    const { points } = this;
    if (points.size <= MOST_POINTS) return;
    const each = MOST_POINTS / 3;
    const kept = new Set(points.ranked(this.tolerance).slice(0, each));
    for (let k = 0; k < each; k++) kept.add(Math.floor((k * points.size) / each));
    this.points = new Batch(points.dimension);
    for (const index of [...kept].sort((a, b) => a - b)) this.points.append(points, index);
  }
}
serializable('EvaluationArchive', EvaluationArchive);
