/** About 10 ms of the relay's work. */
const MOST_NUMBERS = 100_000;
/** What a message costs beside its row, counted in numbers. */
const NUMBERS_PER_MESSAGE = 50;
/** So that a relay that has died cannot hold the run for ever. */
const LONGEST_WAIT_MS = 1000;

/**
 * Counts the messages that the relay has yet to take, and holds the run back when they pile up. A relay that is
 * swamped neither delivers anything nor hears Stop.
 */
export class Backlog {
  readonly memory: Int32Array;
  /** How many numbers a point has. */
  width = 0;
  #taken = 0;

  constructor(memory: Int32Array = new Int32Array(new SharedArrayBuffer(4))) {
    this.memory = memory;
  }

  /** On the main thread, for each message sent. */
  add(): void {
    const count = Atomics.add(this.memory, 0, 1) + 1;
    const isFull = count > 4 && count * (this.width + NUMBERS_PER_MESSAGE) > MOST_NUMBERS;
    if (isFull) Atomics.wait(this.memory, 0, count, LONGEST_WAIT_MS);
  }

  /** On the relay, for each message taken. The room is given back once its pipe has had a turn. */
  remove(): void {
    if (this.#taken++ > 0) return;
    setImmediate((): void => {
      Atomics.sub(this.memory, 0, this.#taken);
      this.#taken = 0;
      Atomics.notify(this.memory, 0);
    });
  }
}
