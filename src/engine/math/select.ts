/** Up to this many are kept in order as they come; more are partitioned first. */
const INSERTION_LIMIT = 64;
const SHORT_RUN = 12; // The usual cut-off for insertion sort.

// Scratch space: each chosen index beside its key, with NaN as Infinity.
let heldKeys = new Float64Array(INSERTION_LIMIT);
let heldIndices = new Int32Array(INSERTION_LIMIT);

/**
 * Writes the indices of the `count` smallest of `keys[0..size)` to `order`, smallest first, without sorting
 * the rest. NaN ranks with +Infinity, last; ties keep the order of their indices.
 */
export function selectSmallest(keys: Float64Array, size: number, count: number, order: Int32Array): void {
  if (count <= 0) return;
  if (count <= INSERTION_LIMIT) {
    selectByInsertion(keys, size, count, order);
    return;
  }
  if (heldKeys.length < size) [heldKeys, heldIndices] = [new Float64Array(size), new Int32Array(size)];
  for (let i = 0; i < size; i++) {
    heldKeys[i] = Number.isNaN(keys[i]) ? Infinity : keys[i];
    heldIndices[i] = i;
  }
  sortFirst(heldKeys, heldIndices, 0, size - 1, count);
  for (let rank = 0; rank < count; rank++) order[rank] = heldIndices[rank];
}

function selectByInsertion(keys: Float64Array, size: number, count: number, order: Int32Array): void {
  const held = heldKeys;
  for (let i = 0; i < size; i++) {
    if (i >= count && !(keys[i] < held[count - 1])) continue;
    const key = Number.isNaN(keys[i]) ? Infinity : keys[i];
    let place = Math.min(i, count - 1);
    for (; place > 0 && held[place - 1] > key; place--) {
      held[place] = held[place - 1];
      order[place] = order[place - 1];
    }
    held[place] = key;
    order[place] = i;
  }
}

/** Quicksort of places `from` to `to`, which leaves alone any part that lies past the first `count`. */
function sortFirst(keys: Float64Array, indices: Int32Array, from: number, to: number, count: number): void {
  let low = from;
  while (to - low > SHORT_RUN && low < count) {
    const key = keys[(low + to) >> 1];
    const index = indices[(low + to) >> 1];
    let i = low;
    let j = to;
    while (i <= j) {
      while (keys[i] < key || (keys[i] === key && indices[i] < index)) i++;
      while (keys[j] > key || (keys[j] === key && indices[j] > index)) j--;
      if (i <= j) swap(keys, indices, i++, j--);
    }
    sortFirst(keys, indices, low, j, count);
    low = i;
  }
  if (low >= count) return;
  for (let i = low + 1; i <= to; i++) {
    for (let j = i; j > low; j--) {
      if (keys[j - 1] < keys[j] || (keys[j - 1] === keys[j] && indices[j - 1] < indices[j])) break;
      swap(keys, indices, j - 1, j);
    }
  }
}

function swap(keys: Float64Array, indices: Int32Array, a: number, b: number): void {
  const key = keys[a];
  const index = indices[a];
  keys[a] = keys[b];
  indices[a] = indices[b];
  keys[b] = key;
  indices[b] = index;
}

/** The median of `values[0..count)`, which it reorders. They hold no NaN. */
export function medianInPlace(values: Float64Array, count: number): number {
  if (count === 0) return NaN;
  const middle = count >> 1;
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[middle];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
  if (count % 2 === 1) return values[middle];
  let below = values[0];
  for (let i = 1; i < middle; i++) if (values[i] > below) below = values[i];
  return below / 2 + values[middle] / 2;
}
