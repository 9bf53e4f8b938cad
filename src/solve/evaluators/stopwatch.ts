/** Times the calls made on this thread, when asked to. A reading costs as much as a cheap objective. */
export class Stopwatch {
  #startedAt = 0;
  /** The evaluations that share the call being timed; 0 once it has been read. */
  #count = 0;
  #seconds = 0;

  start(evaluations: number): void {
    this.#count = evaluations;
    this.#startedAt = performance.now();
  }

  clear(): void {
    this.#count = 0;
    this.#seconds = 0;
  }

  /** What each evaluation of the last call took; 0 where it was not timed. */
  read(): number {
    if (this.#count === 0) return this.#seconds;
    this.#seconds = (performance.now() - this.#startedAt) / 1000 / this.#count;
    this.#count = 0;
    return this.#seconds;
  }
}
