import { serializable } from '../snapshot.js';
import type { Batch } from './batch.js';

const MOST_ENTRIES = 2 ** 20; // See `fingerprint` for the chance of a clash among so many.
/** 64 MB of results. */
const MOST_RESULTS = 2 ** 23;
const FIRST_CAPACITY = 256; // A power of two, as all later ones must be.
/** 1 MB, with keys and slots: what a finished run has room for on disk. */
const NUMBERS_WHEN_SHRUNK = 2 ** 17;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** A 53-bit hash of point `index`. Among a million points, two share one with a chance of about 1 in 18,000. */
export function fingerprint({ points, dimension }: Batch, index: number): number {
  let high = 0x243f6a88;
  let low = 0x13198a2e;
  for (let at = index * dimension, end = at + dimension; at < end; at++) {
    let word = points[at] | 0;
    if (word !== points[at]) {
      double[0] = points[at];
      word = halves[0];
      high = Math.imul(high ^ (high >>> 16) ^ halves[1], 0x27d4eb2f);
      low = Math.imul(low ^ (low >>> 14) ^ halves[1], 0x165667b1);
    }
    high = Math.imul(high ^ (high >>> 15) ^ word, 0x85ebca6b) + low;
    low = (Math.imul(low ^ (low >>> 13) ^ word, 0xc2b2ae35) + 1) | 0;
    high |= 0;
  }
  return (high >>> 11) * 2 ** 32 + ((low ^ (low >>> 16) ^ high) >>> 0);
}

/** The results of the points evaluated, by fingerprint. When it is full it forgets the older half. */
export class EvaluationCache {
  size = 0;
  private keys = new Float64Array(FIRST_CAPACITY);
  /** Open addressing: an entry's number plus one, or zero. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);
  /** For each entry: the value, the violation and the constraints. */
  private results = new Float64Array(2 * FIRST_CAPACITY);
  private constraintCount = 0;
  private inequalityCount = 0;
  private readonly mostPoints: number;

  constructor(mostPoints = MOST_ENTRIES) {
    this.mostPoints = mostPoints;
  }

  has(key: number): boolean {
    return this.slots[this.slotOf(key)] !== 0;
  }

  /** Writes the results, if they are known, to point `index` of the batch. */
  recall(key: number, batch: Batch, index: number): boolean {
    const entry = this.slots[this.slotOf(key)] - 1;
    if (entry < 0) return false;
    const { constraintCount: m, results } = this;
    if (batch.constraintCount !== m) batch.setConstraintCounts(this.inequalityCount, m);
    const at = entry * (m + 2);
    batch.values[index] = results[at];
    batch.violations[index] = results[at + 1];
    for (let k = 0; k < m; k++) batch.constraints[index * m + k] = results[at + 2 + k];
    return true;
  }

  store(key: number, batch: Batch, index: number): void {
    const m = batch.constraintCount;
    if (m !== this.constraintCount) this.widen(batch);
    if (this.size === this.keys.length) this.makeRoom();
    const entry = this.size++;
    const at = entry * (m + 2);
    this.keys[entry] = key;
    this.slots[this.slotOf(key)] = entry + 1;
    this.results[at] = batch.values[index];
    this.results[at + 1] = batch.violations[index];
    for (let k = 0; k < m; k++) this.results[at + 2 + k] = batch.constraints[index * m + k];
  }

  /** Forgets all but the latest points. It grows again as it is used. */
  shrink(): void {
    let capacity = this.keys.length;
    while (capacity > FIRST_CAPACITY && capacity * (this.constraintCount + 4) > NUMBERS_WHEN_SHRUNK)
      capacity /= 2;
    this.rebuild(capacity, Math.max(0, this.size - capacity));
  }

  private slotOf(key: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    let slot = key & mask;
    while (slots[slot] !== 0 && keys[slots[slot] - 1] !== key) slot = (slot + 1) & mask;
    return slot;
  }

  /** The constraints are counted at the first success, so every earlier entry is a failure. */
  private widen({ constraintCount, inequalityCount }: Batch): void {
    this.constraintCount = constraintCount;
    this.inequalityCount = inequalityCount;
    this.results = new Float64Array(this.keys.length * (constraintCount + 2));
    for (let entry = 0; entry < this.size; entry++) this.results[entry * (constraintCount + 2)] = NaN;
  }

  private makeRoom(): void {
    const { size } = this;
    const canGrow = 2 * size <= Math.min(this.mostPoints, MOST_RESULTS / (this.constraintCount + 2));
    this.rebuild(canGrow ? 2 * size : size, canGrow ? 0 : size / 2);
  }

  private rebuild(capacity: number, forgotten: number): void {
    const { keys, results, size } = this;
    const width = this.constraintCount + 2;
    this.keys = new Float64Array(capacity);
    this.keys.set(keys.subarray(forgotten, size));
    this.results = new Float64Array(capacity * width);
    this.results.set(results.subarray(forgotten * width, size * width));
    this.slots = new Int32Array(2 * capacity);
    this.size -= forgotten;
    for (let entry = 0; entry < this.size; entry++) this.slots[this.slotOf(this.keys[entry])] = entry + 1;
  }
}
serializable('EvaluationCache', EvaluationCache);
