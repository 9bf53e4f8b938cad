import { dirname } from 'node:path';
import { isRareEvent } from '../../problem/rare/event.js';
import type { Failure, RunEnd, RunEvent, RunRequest } from '../../protocol/index.js';
import type { BestSoFar, Observer, RunStart } from '../../solve/observer.js';
import type { Iteration } from '../../solve/result.js';
import { solve } from '../../solve/solve.js';
import { compile } from '../load/compile.js';
import type { Compiler } from '../load/compiler.js';
import { loadProblem } from '../load/load.js';
import { UserSources } from '../load/user-sources.js';
import { estimateFile } from './estimate-file.js';
import { describeFailure } from './failure.js';
import { withPictures } from './pictures/observer.js';
import { takeReadings } from './pictures/probe.js';
import { summarize } from './summary.js';

/** Takes one problem file from its source to the end of its run. */
export class ProblemRun {
  readonly #request: RunRequest;
  readonly #send: (event: RunEvent) => void;
  readonly #finish: (end: RunEnd) => void;
  readonly #sources: UserSources;
  readonly #stopper = new AbortController();
  #hasPoint = false;

  constructor(request: RunRequest, send: (event: RunEvent) => void, finish: (end: RunEnd) => void) {
    this.#request = request;
    this.#send = (event: RunEvent): void =>
      send(event.type === 'start' ? { ...event, source: this.#sources.fingerprint } : event);
    this.#finish = finish;
    this.#sources = new UserSources(request.file);
  }

  async execute(compiler: Compiler): Promise<void> {
    try {
      const code = await compile(compiler, this.#sources);
      await compiler.stop();
      process.chdir(dirname(this.#sources.entry));
      const problem = await loadProblem(code, this.#request.file);
      const { probe } = this.#request;
      if (probe) {
        this.#send({ type: 'readings', readings: await takeReadings(problem, probe, this.#stopper.signal) });
        return this.#finish({ type: 'cancelled' });
      }
      const options = { ...this.#request.options, signal: this.#stopper.signal };
      this.#finish(
        await (isRareEvent(problem) ? this.#estimate(problem, options) : this.#optimize(problem, options)),
      );
    } catch (error) {
      this.#finish(this.failure(error));
    }
  }

  stop(): void {
    this.#stopper.abort();
    if (!this.#hasPoint) this.#finish({ type: 'cancelled' });
  }

  failure(error: unknown, kind?: Failure['kind']): RunEnd {
    return describeFailure(error, this.#sources, kind);
  }

  async #optimize(problem: unknown, options: unknown): Promise<RunEnd> {
    return {
      type: 'result',
      result: summarize(await solve(problem, options, withPictures(this.#observer(), this.#send))),
    };
  }

  #estimate(rareEvent: unknown, options: unknown): Promise<RunEnd> {
    return estimateFile(rareEvent, options, (event: RunEvent): void => {
      this.#hasPoint ||= event.type === 'estimating';
      this.#send(event);
    });
  }

  #observer(): Observer {
    return {
      onStart: (start: RunStart): void => {
        this.#send({ type: 'start', start: { ...start, settings: { ...start.settings } } });
      },
      onRow: (row: Iteration, stride: number): void => this.#send({ type: 'rows', rows: [row], stride }),
      onBest: (best: BestSoFar): void => {
        this.#hasPoint = true;
        this.#send({ type: 'best', best: { ...best } });
      },
    };
  }
}
