import { existsSync } from 'node:fs';
import { optimize, type Problem, type Result } from 'ceopt';
import type { ValuesOf, Variables } from '../../src/problem/variables/variable.js';

export interface Trial {
  value: number;
  succeeded: boolean;
  evaluations: number;
}

/** A row of the gallery's table. */
export interface Study {
  name: string;
  paper: string;
  verified: string;
  /** What counts as success. */
  test: string;
  /** Where set, the study reads ../shared/data. */
  needsSharedData?: boolean;
  /** With `mayStop`, a run whose test is on its value ends once it passes. Until then it is the same run. */
  run(seed: number, mayStop: boolean): Promise<Trial>;
}

export const sharedData = (path: string): URL => new URL(`../../../shared/data/${path}`, import.meta.url);
export const hasSharedData: boolean = existsSync(sharedData(''));

type Heading = Omit<Study, 'run'>;

/** Success is a feasible value at least as good as `enough`. */
export function byValue<V extends Variables>(
  heading: Heading,
  problemFor: (seed: number) => Problem<V>,
  enough: number,
): Study {
  async function run(seed: number, mayStop: boolean): Promise<Trial> {
    const problem = problemFor(seed);
    const passes = ({ value, feasible }: { value: number; feasible: boolean }): boolean =>
      feasible && (problem.sense === 'maximize' ? value >= enough : value <= enough);
    // A signal, because the option `target` would make the search more patient than by default.
    const stop = new AbortController();
    const result = await optimize(problem, {
      seed,
      signal: stop.signal,
      onIteration({ Fbest, ErrorC }): void {
        if (mayStop && passes({ value: Fbest, feasible: ErrorC <= 1e-6 })) stop.abort();
      },
    });
    return { value: result.value, succeeded: passes(result), evaluations: result.evaluations };
  }
  return { ...heading, run };
}

/** Success is judged from the solution, once the run has ended by itself. */
export function bySolution<V extends Variables>(
  heading: Heading,
  problem: Problem<V>,
  judge: (result: Result<ValuesOf<V>>) => Omit<Trial, 'evaluations'>,
): Study {
  async function run(seed: number): Promise<Trial> {
    const result = await optimize(problem, { seed });
    return { ...judge(result), evaluations: result.evaluations };
  }
  return { ...heading, run };
}

/** Success is `optimum` to within `tolerance`. */
export function reaching<V extends Variables>(
  name: string,
  paper: string,
  problemFor: (seed: number) => Problem<V>,
  optimum: number,
  tolerance: number = 1e-6 * Math.max(1, Math.abs(optimum)),
): Study {
  const test = tolerance === 0 ? 'equal' : `within ${Number(tolerance.toPrecision(1)).toExponential()}`;
  const slack = Number(tolerance.toPrecision(1));
  const study = (seed: number): Study => {
    const problem = problemFor(seed);
    return byValue(heading, () => problem, optimum + (problem.sense === 'maximize' ? -slack : slack));
  };
  const heading = { name, paper, verified: `${optimum}`, test };
  return { ...heading, run: (seed, mayStop) => study(seed).run(seed, mayStop) };
}

export const onSharedData = (study: Study): Study => ({ ...study, needsSharedData: true });

/** The objective of a problem that needs no context. */
export function valueAt<V extends Variables>(problem: Problem<V>, x: ValuesOf<V>): number {
  return problem.objective?.(x, undefined as never) as number;
}
