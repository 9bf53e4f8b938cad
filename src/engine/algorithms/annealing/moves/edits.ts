import { serializable } from '../../../snapshot.js';

/** A move that sets a few coordinates. */
export class Edits {
  private count = 0;
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  clear(): void {
    this.count = 0;
  }

  has(index: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.indices[i] === index) return true;
    return false;
  }

  set(index: number, value: number): void {
    this.indices[this.count] = index;
    this.values[this.count++] = value;
  }

  apply(point: Float64Array): boolean {
    for (let i = 0; i < this.count; i++) point[this.indices[i]] = this.values[i];
    return true;
  }
}
serializable('Edits', Edits);
