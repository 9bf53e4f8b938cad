/** Makes the data files of the examples. `npx tsx scripts/gallery-data.ts` writes them. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { trace } from '../examples/engineering/linkage.js';
import { Random } from '../src/engine/random/random.js';
import { solveOde } from '../src/toolkit/index.js';

const times = <Item>(count: number, make: (i: number) => Item): Item[] =>
  Array.from({ length: count }, (_, i) => make(i));
const csv = (header: string, rows: number[][]): string[] => [
  header,
  ...rows.map((row) => row.map((value) => Number(value.toFixed(4))).join(',')),
];
const precisely = { relativeTolerance: 1e-10, absoluteTolerance: 1e-12 };

function oscillator(random: Random): string[] {
  const time = times(50, (i) => (30 * i) / 49);
  const states = solveOde((_, [y, v]) => [v, -0.2 * v - y], [2, 0.5], time, precisely);
  return csv(
    'time,displacement',
    states.map(([y], i) => [time[i], y + 0.1 * random.normal()]),
  );
}

function duffing(random: Random): string[] {
  const time = times(1001, (i) => i / 10);
  const states = solveOde(
    (_, [x, v, phase]) => [v, x - 0.3 * v - x ** 3 + 0.65 * Math.cos(phase), 1],
    [1, 0, 0],
    time,
    precisely,
  );
  return csv(
    'time,x1,x2,x3',
    states.map((state, i) => [time[i], ...state.map((x) => x + 0.01 * random.normal())]),
  );
}

function spiral(random: Random): string[] {
  const point = (i: number): number[] => {
    const angle = (5 * Math.PI * i) / 494;
    return [Math.cos(angle), Math.sin(angle)].map((unit) => (unit * angle) / 8 + 0.05 * random.normal());
  };
  return csv('x,y', times(494, point));
}

function scatter(random: Random): string[] {
  const point = (): number[] => {
    const component = random.below(4);
    return times(2, () => (component >= 2 ? random.normal() : 4 * (random.uniform() - component)));
  };
  return csv('x,y', times(200, point));
}

function fourBar(random: Random): string[] {
  const { x, y } = trace(
    { coupler: 2.2, ground: 2.4, couplerAngle: 141, groundAngle: -7, startAngle: -46 },
    37,
  );
  return csv(
    'x,y',
    x.map((_, k) => [x[k], y[k]].map((value) => 10 * value + 0.2 * random.normal())),
  );
}

/** Profits follow the weights, which makes the choice hard. */
function knapsack(random: Random): string[] {
  const weights = times(5, () => times(40, () => 1 + random.below(1000)));
  const profits = times(
    40,
    (item) => Math.round(weights.reduce((sum, row) => sum + row[item], 0) / 5) + random.below(500),
  );
  return [[5, 40], profits, times(5, () => 6000), ...weights].map((row) => row.join(' '));
}

/** Each clause holds under a hidden assignment and under its opposite, so that signs give nothing away. */
function formula(random: Random): string[] {
  const hidden = times(76, () => random.below(2) * 2 - 1);
  const lines = ['p cnf 75 325'];
  while (lines.length <= 325) {
    const clause = times(3, () => (1 + random.below(75)) * (random.below(2) * 2 - 1));
    const holding = clause.filter((literal) => literal * hidden[Math.abs(literal)] > 0).length;
    if (new Set(clause.map(Math.abs)).size === 3 && holding % 3 > 0) lines.push(`${clause.join(' ')} 0`);
  }
  return lines;
}

function graph(random: Random): string[] {
  const keys = times(50, () => random.uniform());
  const isLow = keys.map((key) => keys.filter((other) => other < key).length < 25);
  const edge = (a: number, b: number): string =>
    `${b + 1} ${a + 1} ${isLow[a] === isLow[b] ? random.below(100) / 100 : 1}`;
  return ['50 1225', ...times(50, (a) => times(a, (b) => edge(a, b))).flat()];
}

function places(random: Random): string[] {
  const map = times(30, () => times(2, () => random.below(1000)));
  const distances = map.map(([x, y]) =>
    map.map(([u, v]) => Math.round(Math.hypot(x - u, y - v) * (1 + random.uniform() / 2))),
  );
  return [
    'NAME: places\nTYPE: ATSP\nDIMENSION: 30\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX',
    'DISPLAY_DATA_TYPE: TWOD_DISPLAY\nEDGE_WEIGHT_SECTION',
    ...distances.map((row) => row.join(' ')),
    'DISPLAY_DATA_SECTION',
    ...map.map((place, i) => `${i + 1} ${place.join(' ')}`),
    'EOF',
  ];
}

const MAKERS: Record<string, (random: Random) => string[]> = {
  'fitting/oscillator.csv': oscillator,
  'fitting/duffing.csv': duffing,
  'fitting/spiral.csv': spiral,
  'fitting/scatter.csv': scatter,
  'engineering/four-bar-target.csv': fourBar,
  'discrete/items.dat': knapsack,
  'discrete/formula.cnf': formula,
  'discrete/graph.txt': graph,
  'discrete/places.atsp': places,
};

for (const [path, make] of Object.entries(MAKERS)) {
  const file = fileURLToPath(new URL(`../examples/${path}`, import.meta.url));
  writeFileSync(file, `${make(Random.fromSeed(1, path)).join('\n')}\n`);
}
