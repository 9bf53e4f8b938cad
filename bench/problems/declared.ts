/** Problems that `log`, `step`, `start` or `when` describe better. Most draw their optimum from the seed. */
import { binary, choice, integer, type Problem, permutation, real, type Variable } from 'ceopt';
import type { Random } from '../../src/engine/random/random.js';
import { indices, shuffle } from '../../src/engine/random/shuffle.js';

export interface DeclaredCase {
  name: string;
  budget: number;
  /** `say` passes options on, or drops them for the problem as it would be written without them. */
  make(random: Random, say: <Options>(options: Options) => Options | undefined): Instance;
}

interface Instance {
  problem: Problem;
  /** A run is solved at this value or below. */
  goal: number;
}

// biome-ignore lint/suspicious/noExplicitAny: the variables are built in loops, so their names have no types.
type Values = any;

const range = (count: number): number[] => [...indices(count)];
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const saturated = (excess: number): number => excess / (1 + excess);
const between = (random: Random, lower: number, upper: number): number =>
  lower + (upper - lower) * random.uniform();
const { log10 } = Math;

function instance(
  variables: Problem['variables'],
  objective: (x: Values) => number,
  goal: number,
  inequalities?: (x: Values) => number[],
): Instance {
  return { problem: { variables, objective, inequalities }, goal };
}

/** A bowl whose neighbouring coordinates interact. */
function bowl(offsets: number[]): number {
  return sum(offsets.map((u, i) => u * u + 0.7 * u * (offsets[i + 1] ?? 0)));
}

function narrowWell(name: string, budget: number, away: number, step?: number): DeclaredCase {
  return {
    name,
    budget,
    make: (random, say) => {
      const well = range(6).map(() => Math.round(between(random, 15, 85)) / 100);
      const start = well.map((centre) => centre + (random.below(2) ? away : -away));
      const good = random.below(8);
      return instance(
        {
          material: choice(range(8), say({ start: good })),
          x: real(0, 1, { size: 6, start, ...say({ step }) }),
        },
        ({ material, x }) =>
          Math.min(
            0.1 * material + sum(x.map((v: number) => (v - 0.5) ** 2)),
            material === good ? -1 + 60 * sum(well.map((centre, i) => (x[i] - centre) ** 2)) : Infinity,
          ),
        -0.99,
      );
    },
  };
}

/** The last family is the worst untuned, and the best tuned. */
function families(name: string, budget: number, sizes: number[]): DeclaredCase {
  return {
    name,
    budget,
    make: (random, say) => {
      const centres = sizes.map((size) => range(size).map(() => between(random, 0.15, 0.85)));
      const variables: Record<string, Variable> = { family: choice(range(sizes.length)) };
      for (const [family, size] of sizes.entries())
        variables[`p${family}`] = real(0, 1, { size, ...say({ when: { family } }) });
      const objective = (x: Values): number => {
        const excess = saturated(
          12 * bowl(centres[x.family].map((centre, i) => x[`p${x.family}`][i] - centre)),
        );
        return x.family === sizes.length - 1 ? 0.08 + 0.4 * excess : 0.12 + 0.01 * x.family + 0.08 * excess;
      };
      return instance(variables, objective, 0.1);
    },
  };
}

export const declaredCases: DeclaredCase[] = [
  {
    name: 'three sizes in 1 to 100,000',
    budget: 100,
    make: (_, say) =>
      instance(
        integer(1, 1e5, { size: 3, ...say({ log: true }) }),
        ([a, b, c]) => {
          const [u, v, w] = [log10(a / 24), log10(b / 300), log10(c / 7)];
          return u * u + v * v + w * w + u * v;
        },
        0.1,
      ),
  },
  {
    name: 'five sizes in 1 to 10⁶, with kinks',
    budget: 200,
    make: (random, say) => {
      const best = range(5).map(() => Math.round(10 ** between(random, 0, 6)));
      const objective = (x: number[]): number => sum(best.map((size, i) => Math.abs(log10(x[i] / size))));
      return instance(integer(1, 1e6, { size: 5, ...say({ log: true }) }), objective, 0.5);
    },
  },
  {
    name: 'two sizes, a rate and a choice',
    budget: 150,
    make: (random, say) => {
      const best = [between(random, 0.5, 3.5), between(random, 0.5, 3.5), between(random, -5, -1)];
      const good = random.below(4);
      return instance(
        {
          n: integer(1, 1e4, { size: 2, ...say({ log: true }) }),
          rate: real(1e-6, 1, { log: true }),
          kind: choice(range(4)),
        },
        ({ n, rate, kind }) =>
          bowl([...n, rate].map((v, i) => log10(v) - best[i])) + (kind === good ? 0 : 0.3),
        0.1,
      );
    },
  },
  {
    name: 'three sizes under a limit on their product',
    budget: 300,
    make: (random, say) => {
      const needs = range(3).map(() => 10 ** between(random, 1, 3));
      return instance(
        integer(1, 1e5, { size: 3, ...say({ log: true }) }),
        (x) => sum(needs.map((need, i) => need / x[i])),
        3.15,
        (x) => [sum(needs.map((need, i) => log10(x[i] / need)))],
      );
    },
  },
  {
    name: 'six reals in steps of 0.05, exactly',
    budget: 300,
    make: (random, say) => {
      const best = range(6).map(() => random.below(201) / 20);
      const isSaid = say(true);
      return instance(
        isSaid ? real(0, 10, { size: 6, step: 0.05 }) : integer(0, 200, { size: 6 }),
        (x) => bowl(best.map((centre, i) => (isSaid ? x[i] : x[i] / 20) - centre)),
        1e-9,
      );
    },
  },
  {
    name: '30 reals in steps of 0.5, exactly',
    budget: 1500,
    make: (random, say) => {
      const best = range(30).map(() => random.below(21) / 2);
      const isSaid = say(true);
      return instance(
        isSaid ? real(0, 10, { size: 30, step: 0.5 }) : integer(0, 20, { size: 30 }),
        (x) => bowl(best.map((centre, i) => (isSaid ? x[i] : x[i] / 2) - centre)),
        1e-9,
      );
    },
  },
  {
    name: 'a start 2% from a well of one material',
    budget: 500,
    make: (_, say) => {
      const well = range(6).map((i) => 0.15 + 0.13 * i);
      return instance(
        {
          material: choice(range(8), say({ start: 3 })),
          x: real(0, 1, { size: 6, start: well.map((v) => v + 0.02) }),
        },
        ({ material, x }) =>
          Math.min(
            0.1 * material + sum(x.map((v: number) => (v - 0.5) ** 2)),
            material === 3 ? -1 + 60 * sum(well.map((centre, i) => (x[i] - centre) ** 2)) : Infinity,
          ),
        -0.99,
      );
    },
  },
  narrowWell('a start 5% from such a well', 150, 0.05),
  narrowWell('a start 4% from it, in steps of 0.01', 300, 0.04, 0.01),
  {
    name: '40 bits, started 4 from a narrow well',
    budget: 400,
    make: (random, say) => {
      const well = range(40).map(() => random.below(2));
      const start = well.map((bit, i) => (i % 10 === 0 ? 1 - bit : bit));
      const objective = (x: number[]): number =>
        Math.min(sum(x) / 4, 4 * sum(well.map((bit, i) => Math.abs(bit - x[i]))) - 12);
      return instance(binary(40, say({ start })), objective, -12);
    },
  },
  {
    name: 'an order of 20, started two swaps away',
    budget: 1000,
    make: (random, say) => {
      const best = [...shuffle(indices(20), random)];
      const start = best.with(2, best[11]).with(11, best[2]).with(5, best[6]).with(6, best[5]);
      const objective = (x: number[]): number => best.filter((item, i) => x[i] !== item).length;
      return instance(permutation(20, say({ start })), objective, 0);
    },
  },
  {
    name: 'three model families',
    budget: 200,
    make: (_, say) => {
      const under = (family: string): { when?: { family: string } } => ({ ...say({ when: { family } }) });
      return instance(
        {
          family: choice(['linear', 'trees', 'net']),
          ridge: real(1e-6, 100, { log: true, ...under('linear') }),
          depth: integer(1, 16, under('trees')),
          shrink: real(1e-3, 1, { log: true, ...under('trees') }),
          layers: integer(1, 8, under('net')),
          rate: real(1e-6, 1, { log: true, ...under('net') }),
          drop: real(0, 0.9, under('net')),
        },
        (x) => {
          if (x.family === 'linear') return 0.2 + 0.05 * saturated((log10(x.ridge) + 1) ** 2);
          if (x.family === 'trees')
            return 0.12 + 0.1 * saturated(((x.depth - 6) / 4) ** 2 + (log10(x.shrink) + 1.2) ** 2);
          return (
            0.08 +
            0.4 *
              saturated(((x.layers - 3) / 3) ** 2 + (log10(x.rate) + 3.7) ** 2 + (3 * (x.drop - 0.2)) ** 2)
          );
        },
        0.1,
      );
    },
  },
  families('three families of reals', 200, [3, 2, 3]),
  families('eight families of reals', 800, [2, 4, 1, 3, 2, 3, 1, 4]),
  {
    name: 'a family within a family',
    budget: 300,
    make: (random, say) => {
      const [a, b, c] = range(3).map(() => between(random, 0.15, 0.85));
      const good = random.below(4);
      return instance(
        {
          shared: real(0, 1),
          model: choice(['plain', 'kernel']),
          kernel: choice(['radial', 'polynomial'], say({ when: { model: 'kernel' } })),
          width: real(0, 1, say({ when: { kernel: 'radial' } })),
          offset: real(0, 1, say({ when: { kernel: 'polynomial' } })),
          basis: choice(range(4), say({ when: { kernel: 'polynomial' } })),
        },
        (x) => {
          if (x.model === 'plain') return 0.2 + 0.1 * (x.shared - 0.5) ** 2;
          if (x.kernel === 'radial') return 0.15 + 0.2 * bowl([x.shared - 0.3, x.width - c]);
          return (
            0.1 + 0.5 * saturated(20 * bowl([x.shared - a, x.offset - b])) + (x.basis === good ? 0 : 0.1)
          );
        },
        0.11,
      );
    },
  },
  {
    name: 'ten parts, each present or not',
    budget: 600,
    make: (random, say) => {
      const parts = range(10).map((i) => ({ gain: i % 2 ? 0.2 : -0.2, centre: random.uniform() }));
      const variables: Record<string, Variable> = {};
      for (const i of range(10)) {
        variables[`has${i}`] = choice([false, true]);
        variables[`size${i}`] = real(0, 1, say({ when: { [`has${i}`]: true } }));
      }
      const objective = (x: Values): number =>
        sum(
          parts.map(({ gain, centre }, i) => (x[`has${i}`] ? 10 * (x[`size${i}`] - centre) ** 2 - gain : 0)),
        );
      return instance(variables, objective, -0.95);
    },
  },
];
