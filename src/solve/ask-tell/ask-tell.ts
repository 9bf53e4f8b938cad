import { InvalidInputError } from '../../problem/errors.js';
import { show } from '../../problem/show.js';
import { isList } from '../../problem/validate.js';
import { measuredAnswer, toEvaluation } from '../evaluators/answer.js';
import { fromJsonSafe } from '../known/json-safe.js';
import { avoidRepeats } from '../known/start-from.js';
import type { Measurement } from '../outcome.js';
import type { Run } from '../run.js';
import { ExtraPoints } from './extra-points.js';
import { measureAll } from './measure.js';
import { Records } from './records.js';

/** A point that waits for its result. */
interface Request {
  point: Float64Array;
  /** Its place in the method's batch. The caller's own points, and those beyond the batch, have none. */
  index?: number;
  /** When it was handed out, if it has been. */
  askedAt?: number;
}

/** Each point is kept until it is told, so a larger count is taken for a slip. */
const MOST_ASKED = 1_000_000;

/** Drives a run whose caller evaluates: any points, in any order. */
export class AskTell {
  readonly records: Records;
  readonly #run: Run;
  readonly #deadline: number;
  readonly #waiting = new Set<Request>();
  /** Those that wait, by their coordinates. It is made only for a caller who names points. */
  #byPoint: Map<string, Request[]> | undefined;
  #lastAsked: Request[] | undefined;
  #extras: ExtraPoints | undefined;
  /** Whether the caller asks by count, and so may never let a batch come to its end. */
  #isStreaming = false;

  constructor(run: Run) {
    this.#run = run;
    this.#deadline = performance.now() + 1000 * (run.options.maxSeconds ?? Infinity);
    this.records = new Records(run);
  }

  get done(): boolean {
    const run = this.#run;
    if (run.done || (run.search.isAsked && !this.#isStreaming)) return run.done;
    if (run.options.signal?.aborted) run.end('stopped');
    else if (performance.now() >= this.#deadline) run.end('maxSeconds');
    return run.done;
  }

  ask(count: unknown): unknown[] {
    if (
      count !== undefined &&
      !(Number.isInteger(count) && Number(count) >= 0 && Number(count) <= MOST_ASKED)
    )
      throw new InvalidInputError(
        `ask: count must be a whole number from 0 to ${MOST_ASKED}, but is ${show(count)}.`,
      );
    this.#isStreaming ||= count !== undefined;
    if (this.#isStreaming) avoidRepeats(this.#run);
    this.#openBatch();
    const asked = this.#run.done ? [] : this.#choose(count as number | undefined);
    const now = performance.now();
    for (const request of asked) request.askedAt ??= now;
    this.#lastAsked = asked;
    return asked.map(({ point }) => this.#run.problem.layout.decode(point, 0));
  }

  tellLastAsked(results: unknown): void {
    const asked = this.#lastAsked;
    const isEmpty = isList(results) && results.length === 0;
    if (!asked || (asked.length === 0 && !isEmpty))
      throw new InvalidInputError(
        this.#run.done ? 'tell: the run is done.' : 'tell: no points are waiting. Call ask first.',
      );
    if (asked.some((request) => !this.#waiting.has(request)))
      throw new InvalidInputError(
        'tell: some of the last points have been told. Name the others: tell(points, results).',
      );
    this.#record(
      asked,
      measureAll(
        this.#run,
        asked.map(({ point }) => point),
        results,
      ),
    );
    this.#lastAsked = undefined;
  }

  tell(points: unknown, results: unknown): void {
    if (!Array.isArray(points) || !isList(results))
      throw new InvalidInputError(
        `tell: points and results must be arrays, as in tell([x], [value]), but are ${show(points)} and ${show(results)}.`,
      );
    const flat = points.map((x, i) => this.#encode(x, i));
    const measured = measureAll(this.#run, flat, results);
    this.#record(
      flat.map((point) => this.#claim(point) ?? { point }),
      measured,
    );
  }

  #choose(count: number | undefined): Request[] {
    const { search } = this.#run;
    const waiting = [...this.#waiting];
    const fresh = waiting.filter(({ askedAt }) => askedAt === undefined);
    const room = Math.max(
      0,
      search.settings.maxEvaluations - search.progress.evaluations - (waiting.length - fresh.length),
    );
    const chosen = fresh.slice(0, Math.min(room, count ?? Infinity));
    if (count === undefined) return [...waiting.filter(({ askedAt }) => askedAt !== undefined), ...chosen];
    if (chosen.length === Math.min(room, count)) return chosen;
    this.#extras ??= new ExtraPoints(this.#run, this.records);
    const extras = this.#extras.draw(
      Math.min(room, count) - chosen.length,
      waiting.map(({ point }) => point),
    );
    return [...chosen, ...extras.map((point) => this.#wait({ point }))];
  }

  /** A batch whose points were all known is empty, and is passed over. */
  #openBatch(): void {
    const run = this.#run;
    const { search } = run;
    while (!run.done && !search.isAsked) {
      search.ask();
      if (search.wanted === 0) run.tell();
      const n = search.batch.dimension;
      for (let index = 0; search.isAsked && index < search.wanted; index++)
        this.#request(search.points.slice(index * n, (index + 1) * n), index);
    }
  }

  /** The point may be out already, as an extra one. */
  #request(point: Float64Array, index: number): void {
    const twins =
      this.#extras && !this.#run.problem.definition.noisy ? this.#requestsFor(this.#keyOf(point)) : [];
    const extra = twins.find((twin) => twin.index === undefined);
    if (extra) extra.index = index;
    else this.#wait({ point, index });
  }

  #wait(request: Request): Request {
    this.#waiting.add(request);
    if (!this.#byPoint) return request;
    const key = this.#keyOf(request.point);
    this.#byPoint.set(key, [...(this.#byPoint.get(key) ?? []), request]);
    return request;
  }

  /** Under noise several may wait for one point. */
  #requestsFor(key: string): Request[] {
    if (!this.#byPoint) {
      this.#byPoint = new Map();
      for (const request of this.#waiting) this.#wait(request);
    }
    return this.#byPoint.get(key) ?? [];
  }

  #claim(point: Float64Array): Request | undefined {
    const [request] = this.#requestsFor(point.join());
    if (request) this.#release(request);
    return request;
  }

  #release(request: Request): void {
    if (!this.#waiting.delete(request) || !this.#byPoint) return;
    const key = this.#keyOf(request.point);
    const others = (this.#byPoint.get(key) ?? []).filter((other) => other !== request);
    if (others.length > 0) this.#byPoint.set(key, others);
    else this.#byPoint.delete(key);
  }

  /** By way of the caller's values, which may not tell two points apart. */
  #keyOf(point: Float64Array): string {
    const { layout } = this.#run.problem;
    return layout.encode(layout.decode(point, 0)).join();
  }

  #encode(x: unknown, index: number): Float64Array {
    const { layout } = this.#run.problem;
    try {
      return layout.encode(fromJsonSafe(x, layout));
    } catch (error) {
      if (!(error instanceof InvalidInputError)) throw error;
      throw new InvalidInputError(`tell: in points[${index}], ${error.message}.`);
    }
  }

  #record(requests: Request[], measurements: Measurement[]): void {
    const run = this.#run;
    const { search, problem } = run;
    const now = performance.now();
    const told = requests.map((request, i) => {
      const { point, index, askedAt = now } = request;
      const measured = measurements[i];
      this.#release(request);
      if (index === undefined || run.done) run.recordOutside(point, measured);
      else run.record(index, measured);
      const record = {
        number: search.progress.evaluations,
        point,
        measured,
        seconds: (now - askedAt) / 1000,
      };
      this.records.add(record);
      this.#extras?.note(point, measured, index === undefined);
      return record;
    });
    if (!run.done && search.isAsked && search.pending === 0) run.tell();
    const ending = run.done ? undefined : search.endingInMidBatch();
    if (ending) run.end(ending);
    if (!run.done && !search.isAsked) run.endIfChecked();
    for (const { number, point, measured, seconds } of run.onEvaluation ? told : [])
      run.onEvaluation?.(
        toEvaluation(number, problem.layout.decode(point, 0), { ...measuredAnswer(measured), seconds }),
      );
  }
}
