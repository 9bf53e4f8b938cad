import { InvalidInputError } from '../problem/errors.js';
import type { Definition } from '../problem/problem.js';
import { show } from '../problem/show.js';
import { isList } from '../problem/validate.js';
import type { Numbers } from '../problem/variables/bounds.js';
import { real } from '../problem/variables/real.js';
import { type CEoptSettings, given, type OrDefault, readSettings } from './ceopt-settings.js';
import { AnswerCollector } from './evaluators/answer-collector.js';
import { InPlaceEvaluator } from './evaluators/in-place.js';
import { BadOutcome, isThenable, readBatch } from './outcome.js';
import type { CEstr } from './result.js';
import { Run } from './run.js';

type Answer = [Xopt: number[], Fopt: number, ExitFlag: number, CEstr: CEstr];

/** The classic method with the arguments of the MATLAB package. It minimizes, and returns when it is done. */
export function CEopt(
  fun: (x: number[]) => number,
  xmean0: OrDefault<Numbers>,
  sigma0: OrDefault<Numbers>,
  lb?: OrDefault<Numbers>,
  ub?: OrDefault<Numbers>,
  nonlcon?: OrDefault<(x: number[]) => readonly OrDefault<Numbers>[]>,
  CEstr0?: OrDefault<CEoptSettings>,
): Answer;
/** With `isVectorized`, the functions get a whole sample, and give a value or a row for each point. */
export function CEopt(
  fun: (xs: number[][]) => ArrayLike<number>,
  xmean0: OrDefault<Numbers>,
  sigma0: OrDefault<Numbers>,
  lb: OrDefault<Numbers>,
  ub: OrDefault<Numbers>,
  nonlcon: OrDefault<(xs: number[][]) => readonly OrDefault<readonly Numbers[]>[]>,
  CEstr0: CEoptSettings & { isVectorized: true | 1 },
): Answer;
export function CEopt(fun: unknown, ...rest: unknown[]): Answer {
  const [xmean0, sigma0, lb, ub, nonlcon, CEstr0] = rest.map(given);
  const { options, isVectorized } = readSettings(CEstr0);
  const functions = {
    fun: asFunction(fun, 'fun'),
    nonlcon: nonlcon ? asFunction(nonlcon, 'nonlcon') : undefined,
  };
  const vectors = [lb, ub, xmean0, sigma0].filter((vector) => vector !== undefined);
  if (vectors.length === 0)
    throw new InvalidInputError('CEopt: give xmean0 or the bounds, which set the size of x.');
  const variables = real((lb ?? -Infinity) as Numbers, (ub ?? Infinity) as Numbers, {
    size: vectors.find(isList)?.length ?? 1,
    start: xmean0 as Numbers,
    spread: sigma0 as Numbers,
  });
  const run = new Run(
    { variables, ...(isVectorized ? vectorized(functions) : pointwise(functions)) },
    options,
  );
  const evaluator = new InPlaceEvaluator(new AnswerCollector(run), new AbortController().signal);
  while (!run.done) {
    run.search.ask();
    evaluator.advance(Infinity);
    run.tell();
  }
  const result = run.result();
  return [result.x as number[], result.value, result.exitFlag, result.CEstr];
}

type UserFunction = (argument: unknown) => unknown;

interface Functions {
  fun: UserFunction;
  nonlcon: UserFunction | undefined;
}

function asFunction(argument: unknown, name: string): UserFunction {
  if (typeof argument !== 'function') {
    throw new InvalidInputError(`CEopt: ${name} must be a function, but is ${show(argument)}.`);
  }
  return (x) => {
    const returned: unknown = argument(x);
    if (isThenable(returned))
      throw new BadOutcome(`CEopt cannot wait (optimize can), but ${name} returned a promise`);
    return returned;
  };
}

function pointwise({ fun, nonlcon }: Functions): Definition {
  if (!nonlcon) return { objective: fun };
  return {
    objective: (x) => {
      const [G, H] = readPair(nonlcon((x as number[]).slice()));
      return outcome(fun(x), G, H);
    },
  };
}

function vectorized({ fun, nonlcon }: Functions): Definition {
  if (!nonlcon) return { batchObjective: fun };
  return {
    batchObjective: (xs) => {
      const [G, H] = readPair(nonlcon(structuredClone(xs))).map((rows) =>
        rows === undefined ? [] : readBatch(rows, xs.length, 'G and H of a vectorized nonlcon'),
      );
      return Array.from(readBatch(fun(xs), xs.length, 'A vectorized fun'), (value, i) =>
        outcome(value, G[i], H[i]),
      );
    },
  };
}

function readPair(returned: unknown): unknown[] {
  if (Array.isArray(returned) && returned.length <= 2) return [given(returned[0]), given(returned[1])];
  throw new BadOutcome(`nonlcon must return [G, H], but returned ${show(returned)}`);
}

function outcome(value: unknown, G: unknown, H: unknown): unknown {
  const list = (constraints: unknown): unknown =>
    typeof constraints === 'number' ? [constraints] : constraints;
  return typeof value === 'number' ? { value, inequalities: list(G), equalities: list(H) } : value;
}
