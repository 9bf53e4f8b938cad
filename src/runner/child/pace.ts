/** The pace is taken over one to two such stretches, so it follows a change and is not upset by one evaluation. */
const STRETCH = { seconds: 20, evaluations: 50 };
/** At this cost, the few hundred evaluations that a search needs to settle take minutes. */
const SLOW_SECONDS = 0.25;
/** The first wait may hold a setup, and the second the start of the workers. */
const SLOW_WAITS = 3;

interface Mark {
  seconds: number;
  evaluations: number;
}

/** How quickly a run's evaluations end, by the clock. */
export class Pace {
  /** Once true, it stays so. */
  isSlow = false;
  readonly #workers: number;
  #from: Mark;
  #nextFrom: Mark;
  #last: Mark;
  #slowWaits = 0;

  constructor(start: Mark, workers: number) {
    this.#from = this.#nextFrom = this.#last = start;
    this.#workers = workers;
  }

  /** Nothing until an evaluation has ended. */
  get secondsEach(): number | undefined {
    const count = this.#last.evaluations - this.#from.evaluations;
    return count > 0 ? (this.#last.seconds - this.#from.seconds) / count : undefined;
  }

  note(now: Mark): void {
    const count = now.evaluations - this.#last.evaluations;
    if (count <= 0) return;
    const wait = (now.seconds - this.#last.seconds) / Math.ceil(count / this.#workers);
    this.#last = now;
    if (wait >= SLOW_SECONDS) this.#slowWaits++;
    this.isSlow ||= this.#slowWaits >= SLOW_WAITS && (this.secondsEach ?? 0) * this.#workers >= SLOW_SECONDS;
    const { seconds, evaluations } = this.#nextFrom;
    if (now.seconds - seconds < STRETCH.seconds || now.evaluations - evaluations < STRETCH.evaluations)
      return;
    this.#from = this.#nextFrom;
    this.#nextFrom = now;
  }
}
