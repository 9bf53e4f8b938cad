/** How a seed poses a task: it trims the box, reorders the choices and sizes the noise. */
import { Random } from '../../../src/engine/random/random.js';
import { indices, shuffle } from '../../../src/engine/random/shuffle.js';
import { mean, median } from '../../support/report.js';
import { type Axis, type Instance, isFeasible, type Task } from './task.js';

/** The least root-mean-square distance of the optimum from the centre, where solvers start, in sides of the box. */
const LEAST_OFFSET = 0.15;
/** The centre gains at most one digit over the typical gap. */
const LEAST_CENTRE_GAP = 0.1;
const FEASIBLE_SAMPLE = 1001;

export function randomPoint({ axes }: Task, random: Random): number[] {
  const x: number[] = [];
  for (const { kind, lower, upper, when } of axes) {
    if (when && x[when.axis] !== when.option) x.push(NaN);
    else
      x.push(
        lower + (kind === 'real' ? (upper - lower) * random.uniform() : random.below(upper - lower + 1)),
      );
  }
  return x;
}

function offset(axes: Axis[], at: number[]): number {
  const squares = axes.flatMap(({ kind, lower, upper }, j) =>
    kind === 'choice' || Number.isNaN(at[j]) ? [] : ((at[j] - lower) / (upper - lower) - 0.5) ** 2,
  );
  return Math.sqrt(mean(squares));
}

/** Moves one of the bounds a part of the way to `kept`. */
function trimAxis(axis: Axis, kept: number, most: number, random: Random): Axis {
  if (axis.kind === 'choice' || Number.isNaN(kept)) return axis;
  const side = random.below(2) === 0 ? 'lower' : 'upper';
  const cut = most * random.uniform() * (kept - axis[side]);
  return { ...axis, [side]: axis[side] + (axis.kind === 'real' ? cut : Math.trunc(cut)) };
}

/** So that no solver gains by trying the first option first, or by taking neighbouring options to be alike. */
function reordered(task: Task, random: Random): Task {
  const orders = task.axes.map(({ kind, upper }) =>
    kind === 'choice' ? shuffle(indices(upper + 1), random) : undefined,
  );
  const original = (x: number[]): number[] => x.map((value, j) => orders[j]?.[value] ?? value);
  const posed = (value: number, j: number): number =>
    Number.isNaN(value) ? value : (orders[j]?.indexOf(value) ?? value);
  const { objective, inequalities } = task;
  return {
    ...task,
    axes: task.axes.map(({ when, ...axis }) => ({
      ...axis,
      when: when && { axis: when.axis, option: posed(when.option, when.axis) },
    })),
    objective: (x) => objective(original(x)),
    inequalities: inequalities && ((x) => inequalities(original(x))),
    at: task.at.map(posed),
  };
}

function medianGap(task: Task, random: Random): number {
  const values: number[] = [];
  while (values.length < FEASIBLE_SAMPLE) {
    const x = randomPoint(task, random);
    if (isFeasible(task, x)) values.push(task.objective(x));
  }
  return median(values) - task.optimum;
}

/** Infinity where the centre is infeasible, or where choices leave no one centre. */
function gapAtCentre(task: Task): number {
  if (task.axes.some(({ kind }) => kind === 'choice')) return Infinity;
  const centre = task.axes.map(({ kind, lower, upper }) =>
    kind === 'real' ? (lower + upper) / 2 : Math.round((lower + upper) / 2),
  );
  return isFeasible(task, centre) ? task.objective(centre) - task.optimum : Infinity;
}

/**
 * A shift could bring a better point into the box, and a trim cannot. It cuts deeper until the centre is neither
 * near the optimum nor nearly as good. `noiseShare` is the noise's standard deviation over the typical gap.
 */
export function instanceOf(task: Task, seed: number, noiseShare = 0): Instance {
  const random = Random.fromSeed(seed, `pose ${task.name}`);
  for (let attempt = 0; attempt < 10_000; attempt++) {
    const most = Math.min(0.25 + 0.01 * attempt, 0.8);
    const axes = task.axes.map((axis, j) => trimAxis(axis, task.at[j], most, random));
    if (offset(axes, task.at) < LEAST_OFFSET) continue;
    const posed = reordered({ ...task, axes }, random);
    const typicalGap = medianGap(posed, random);
    if (gapAtCentre(posed) >= LEAST_CENTRE_GAP * typicalGap)
      return { ...posed, seed, typicalGap, noise: noiseShare * typicalGap };
  }
  throw new Error(`No trim moves the optimum of ${task.name} from the centre.`);
}
