import type { Space } from './space.js';

/** Sets the inactive coordinates of point `index` to one fixed legal value. No variable is conditional yet. */
export function canonicalize(_space: Space, _points: Float64Array, _index: number): void {}
