const INSERTION_LIMIT = 48;

/**
 * Writes the indices of the `count` smallest of `keys[0..size)` to `order`, smallest first, without sorting
 * the rest. NaN ranks with +Infinity, last; ties keep the order of their indices.
 */
export function selectSmallest(keys: Float64Array, size: number, count: number, order: Int32Array): void {
  if (count <= 0) return;
  if (count <= INSERTION_LIMIT) selectByInsertion(keys, size, count, order);
  else selectByHeap(keys, size, count, order);
}

function keyAt(keys: Float64Array, index: number): number {
  const key = keys[index];
  return Number.isNaN(key) ? Infinity : key;
}

function selectByInsertion(keys: Float64Array, size: number, count: number, order: Int32Array): void {
  for (let i = 0; i < size; i++) {
    const key = keyAt(keys, i);
    if (i >= count && key >= keyAt(keys, order[count - 1])) continue;
    let place = Math.min(i, count - 1);
    for (; place > 0 && keyAt(keys, order[place - 1]) > key; place--) order[place] = order[place - 1];
    order[place] = i;
  }
}

function selectByHeap(keys: Float64Array, size: number, count: number, heap: Int32Array): void {
  for (let i = 0; i < count; i++) heap[i] = i;
  for (let i = (count >> 1) - 1; i >= 0; i--) sink(keys, heap, count, i, heap[i]);
  for (let i = count; i < size; i++) if (ranksAfter(keys, heap[0], i)) sink(keys, heap, count, 0, i);
  for (let end = count - 1; end > 0; end--) {
    const moved = heap[end];
    heap[end] = heap[0];
    sink(keys, heap, end, 0, moved);
  }
}

function ranksAfter(keys: Float64Array, a: number, b: number): boolean {
  const keyA = keyAt(keys, a);
  const keyB = keyAt(keys, b);
  return keyA > keyB || (keyA === keyB && a > b);
}

function sink(keys: Float64Array, heap: Int32Array, size: number, from: number, index: number): void {
  let place = from;
  for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && ranksAfter(keys, heap[child + 1], heap[child])) child++;
    if (!ranksAfter(keys, heap[child], index)) break;
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = index;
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
