import type { Context } from '../problem/context.js';
import type { CheckedProblem, Definition } from '../problem/problem.js';
import { checkProblem } from '../problem/problem.js';
import { type CheckedEvent, checkRareEvent, isRareEvent } from '../problem/rare/event.js';
import { show } from '../problem/show.js';
import { BadOutcome, isThenable } from './outcome.js';

/** All that it takes to evaluate a flat point, of a problem or of a rare event. */
export interface Evaluable {
  readonly definition: Definition;
  readonly dimension: number;
  /** What the functions get for point `index`: a fresh copy each time. */
  decode(points: Float64Array, index: number): unknown;
}

export function evaluableOf(exported: unknown): Evaluable {
  return isRareEvent(exported)
    ? evaluableOfEvent(checkRareEvent(exported))
    : evaluableOfProblem(checkProblem(exported));
}

export function evaluableOfProblem({ definition, layout }: CheckedProblem): Evaluable {
  return { definition, dimension: layout.space.dimension, decode: layout.decode };
}

export function evaluableOfEvent({ definition, inputs, decode }: CheckedEvent): Evaluable {
  const objective = (x: unknown, context: Context): unknown => {
    const returned = definition.performance(x, context);
    return isThenable(returned) ? returned.then(readPerformance) : readPerformance(returned);
  };
  return { definition: { objective }, dimension: inputs.families.length, decode };
}

function readPerformance(returned: unknown): number {
  if (typeof returned === 'number') return returned;
  const hint = returned === undefined ? ' (is a return missing?)' : '';
  throw new BadOutcome(
    `The performance function must return a number, but returned ${show(returned)}${hint}`,
  );
}
