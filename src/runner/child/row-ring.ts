/** In numbers. A power of two, so that the counters may wrap. */
const CAPACITY = 1 << 18;
const [WRITTEN, READ, IS_ANNOUNCED] = [0, 1, 2];
/** Three counters, padded so that the doubles behind them are aligned. */
const COUNTER_BYTES = 16;

/**
 * Packed rows on their way from the main thread to the relay, in shared memory. A message for each row would cost
 * more than a fast iteration does, and rows held back on the main thread would be lost when the objective hangs.
 */
export class RowRing {
  readonly memory: SharedArrayBuffer;
  readonly #counters: Int32Array;
  readonly #numbers: Float64Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(COUNTER_BYTES + 8 * CAPACITY)) {
    this.memory = memory;
    this.#counters = new Int32Array(memory, 0, 3);
    this.#numbers = new Float64Array(memory, COUNTER_BYTES);
  }

  /** Where the numbers written so far end. */
  get end(): number {
    return Atomics.load(this.#counters, WRITTEN);
  }

  /** On the main thread. False where there is no room. */
  write(numbers: Float64Array): boolean {
    const { end } = this;
    if (this.#countUpTo(end) + numbers.length > CAPACITY) return false;
    for (let index = 0; index < numbers.length; index++)
      this.#numbers[(end + index) & (CAPACITY - 1)] = numbers[index];
    Atomics.store(this.#counters, WRITTEN, end + numbers.length);
    return true;
  }

  /** On the main thread, after a write: whether the relay has yet to be told that rows are waiting. */
  needsAnnouncing(): boolean {
    return Atomics.exchange(this.#counters, IS_ANNOUNCED, 1) === 0;
  }

  /** On the relay: gives `end`, and asks to be told of what is written after it. */
  listen(): number {
    Atomics.store(this.#counters, IS_ANNOUNCED, 0);
    return this.end;
  }

  /** On the relay. Nothing where all up to `end` has been read. */
  read(end: number): Float64Array | undefined {
    const count = this.#countUpTo(end);
    if (count <= 0) return undefined;
    const numbers = new Float64Array(count);
    for (let index = 0; index < count; index++)
      numbers[index] = this.#numbers[(end - count + index) & (CAPACITY - 1)];
    Atomics.store(this.#counters, READ, end);
    return numbers;
  }

  #countUpTo(end: number): number {
    return (end - Atomics.load(this.#counters, READ)) | 0;
  }
}
