// The lightest ten-bar truss whose three lowest natural frequencies stay above given limits.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 7. The best known weighs 524.4512 kg.
import { defineProblem, real } from 'ceopt';
import { naturalFrequencies } from './vibration.js';

const DENSITY = 2770; // kg/m³
const MODULUS = 69.8e9; // Pa
const ADDED_MASS = 454; // kg, at each free node
const LOWEST_FREQUENCIES = [7, 15, 20]; // Hz
const SQUARE_INCH = 0.0254 ** 2;
const BAY = 9.144; // m

// The first four nodes are free, and the last two are fixed to the wall.
const FREEDOMS = 8;
const nodes: [number, number][] = [
  [2 * BAY, BAY],
  [2 * BAY, 0],
  [BAY, BAY],
  [BAY, 0],
  [0, BAY],
  [0, 0],
];
const bars = [
  [4, 2],
  [2, 0],
  [5, 3],
  [3, 1],
  [3, 2],
  [1, 0],
  [4, 3],
  [2, 5],
  [2, 1],
  [0, 3],
].map(([a, b]) => {
  const [dx, dy] = [nodes[b][0] - nodes[a][0], nodes[b][1] - nodes[a][1]];
  const length = Math.hypot(dx, dy);
  // How much the bar stretches as each of its four freedoms moves.
  const stretch = [-dx / length, -dy / length, dx / length, dy / length];
  return { from: nodes[a], to: nodes[b], length, stretch, freedoms: [2 * a, 2 * a + 1, 2 * b, 2 * b + 1] };
});

const zeros = (): number[][] => Array.from({ length: FREEDOMS }, () => new Array(FREEDOMS).fill(0));

export function frequencies(areas: number[]): number[] {
  const [stiffness, mass] = [zeros(), zeros()];
  for (let i = 0; i < FREEDOMS; i++) mass[i][i] = ADDED_MASS;
  for (const [k, { length, stretch, freedoms }] of bars.entries()) {
    const area = areas[k] * SQUARE_INCH;
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) {
        const row = freedoms[i];
        const column = freedoms[j];
        if (row >= FREEDOMS || column >= FREEDOMS) continue;
        stiffness[row][column] += ((MODULUS * area) / length) * stretch[i] * stretch[j];
        if (i % 2 === j % 2) mass[row][column] += (DENSITY * area * length) / (i === j ? 3 : 6); // consistent mass
      }
    }
  }
  return naturalFrequencies(stiffness, mass);
}

export default defineProblem({
  name: 'Ten-bar truss',
  variables: { areas: real(0.1, 70, { size: bars.length }) }, // in²
  objective: ({ areas }) =>
    bars.reduce((kg, bar, k) => kg + DENSITY * areas[k] * SQUARE_INCH * bar.length, 0),
  inequalities({ areas }) {
    const found = frequencies(areas);
    return LOWEST_FREQUENCIES.map((limit, mode) => 1 - found[mode] / limit); // equation 60
  },
  plot: ({ areas }) => ({
    equalAxes: true,
    segments: bars.map(({ from, to }, k) => ({ from, to, width: areas[k] })),
  }),
});
