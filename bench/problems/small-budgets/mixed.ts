/** Problems with integers, choices and conditions. */
import type { Context } from 'ceopt';
import { rosenbrock, sum } from '../functions.js';
import { mixedProblems } from '../mixed.js';
import { type Axis, choiceAxis, integerAxis, realAxis, repeated, type Task } from './task.js';

/** One of the mixed benchmark's problems. `named` gives a flat point the shape of its variables. */
function flattened(name: string, axes: Axis[], at: number[], named: (x: number[]) => unknown): Task {
  const found = mixedProblems(1).find((candidate) => candidate.name === name);
  if (!found) throw new Error(`There is no mixed problem "${name}".`);
  const { objective, inequalities } = found.problem;
  return {
    name,
    axes,
    // These objectives give plain numbers, and use no context.
    objective: (x) => objective?.(named(x), {} as Context) as number,
    inequalities: inequalities && ((x) => inequalities(named(x)) as number[]),
    optimum: found.optimum,
    at,
  };
}

const BAR_AREAS = [6, 6.16, 6.32, 6.6, 7, 7.11, 7.2, 7.8, 7.9, 8, 8.4];

/** Amir and Hasegawa (1989), in the form of Gandomi, Yang and Alavi (2011). The bars come from a catalogue. */
const concreteBeam: Task = {
  name: 'concrete beam',
  axes: [choiceAxis(BAR_AREAS.length), integerAxis(28, 40), realAxis(5, 10)],
  objective: ([bars, depth, width]) => 29.4 * BAR_AREAS[bars] + 0.6 * depth * width,
  inequalities: ([bars, depth, width]) => [
    depth / width - 4,
    180 + (7.375 * BAR_AREAS[bars] ** 2) / width - BAR_AREAS[bars] * depth,
  ],
  optimum: 359.208,
  at: [2, 34, 8.5],
};

/** Rosenbrock's function, the six-hump camel and Beale's, scaled to be alike in size. */
function term(option: number, x: number, y: number): number {
  if (option === 0) return rosenbrock([x, y]) / 300;
  if (option === 1) return ((4 - 2.1 * x * x + x ** 4 / 3) * x * x + x * y + 4 * (y * y - 1) * y * y) / 10;
  return sum([1.5, 2.25, 2.625], (c, i) => (c - x + x * y ** (i + 1)) ** 2) / 50;
}

/** Func-2C of Ru, Alvi, Nguyen, Osborne and Roberts (2020). Its box is cut to hold one of its two optima. */
const twoChoices: Task = {
  name: 'Func-2C',
  axes: [choiceAxis(3), choiceAxis(5), realAxis(-2, 2), realAxis(-0.2, 2)],
  objective: ([first, second, x, y]) => term(first, x, y) + term(second, x, y),
  optimum: -0.2063256907,
  at: [1, 1, -0.089842, 0.712656],
};

const under = (parent: number, option: number, axis: Axis): Axis => ({
  ...axis,
  when: { axis: parent, option },
});

/**
 * Jenatton, Archambeau, González and Seeger (2017): three choices lead to one of four leaves, and each pair of
 * leaves shares a variable. The leaves' ranges are moved from [−1, 1], so that 0 is not their centre.
 */
const tree: Task = {
  name: 'tree of conditions',
  axes: [
    choiceAxis(2),
    under(0, 0, choiceAxis(2)),
    under(0, 1, choiceAxis(2)),
    under(1, 0, realAxis(-0.45, 1.55)),
    under(1, 1, realAxis(-1.3, 0.7)),
    under(2, 0, realAxis(-0.65, 1.35)),
    under(2, 1, realAxis(-1.6, 0.4)),
    under(0, 0, realAxis(0, 1)),
    under(0, 1, realAxis(0, 1)),
  ],
  objective(x) {
    const side = x[0];
    const leaf = 2 * side + x[1 + side];
    return x[3 + leaf] ** 2 + 0.1 * (leaf + 1) + x[7 + side];
  },
  optimum: 0.1,
  at: [0, 0, NaN, 0, NaN, NaN, NaN, 0, NaN],
};

export const mixed: Task[] = [
  concreteBeam,
  flattened('gear train', repeated(4, integerAxis(12, 60)), [16, 19, 43, 49], (x) => x),
  flattened(
    'pressure vessel',
    [...repeated(2, integerAxis(1, 99)), ...repeated(2, realAxis(10, 200))],
    [13, 7, 42.098446, 176.636596],
    ([shell, head, r, l]) => ({ shell, head, r, l }),
  ),
  twoChoices,
  flattened(
    'process synthesis',
    [realAxis(0, 1.2), realAxis(0, 1.8), realAxis(0, 2.5), ...repeated(4, choiceAxis(2))],
    [0.2, 0.8, 1.907878, 1, 1, 0, 1],
    (x) => ({ x: x.slice(0, 3), y: x.slice(3) }),
  ),
  tree,
];
