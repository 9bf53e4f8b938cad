import { square } from '../engine/math/power.js';

/** The distance functions and matrix formats of TSPLIB (Reinelt, 1991). */

export interface Metric {
  /** Coordinates for each city. */
  axes: number;
  distance(a: number[], b: number[]): number;
}

const gaps = (a: number[], b: number[]): number[] => a.map((x, axis) => Math.abs(x - b[axis]));
const squares = (a: number[], b: number[]): number =>
  a.reduce((sum, x, axis) => sum + square(x - b[axis]), 0);
const euclidean = (a: number[], b: number[]): number => Math.round(Math.sqrt(squares(a, b)));
const manhattan = (a: number[], b: number[]): number =>
  Math.round(gaps(a, b).reduce((sum, gap) => sum + gap));
const maximum = (a: number[], b: number[]): number => Math.round(Math.max(...gaps(a, b)));

/** From degrees and minutes, DDD.MM. The published optima depend on this short π. */
function radians(angle: number): number {
  const degrees = Math.trunc(angle);
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the format defines it so
  return (3.141592 * (degrees + (5 * (angle - degrees)) / 3)) / 180;
}

function geographical(a: number[], b: number[]): number {
  const q1 = Math.cos(radians(a[1]) - radians(b[1]));
  const q2 = Math.cos(radians(a[0]) - radians(b[0]));
  const q3 = Math.cos(radians(a[0]) + radians(b[0]));
  return Math.trunc(6378.388 * Math.acos(Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3))) + 1);
}

export const metrics = new Map<string, Metric>([
  ['EUC_2D', { axes: 2, distance: euclidean }],
  ['EUC_3D', { axes: 3, distance: euclidean }],
  ['MAN_2D', { axes: 2, distance: manhattan }],
  ['MAN_3D', { axes: 3, distance: manhattan }],
  ['MAX_2D', { axes: 2, distance: maximum }],
  ['MAX_3D', { axes: 3, distance: maximum }],
  ['CEIL_2D', { axes: 2, distance: (a, b) => Math.ceil(Math.sqrt(squares(a, b))) }],
  ['ATT', { axes: 2, distance: (a, b) => Math.ceil(Math.sqrt(squares(a, b) / 10)) }],
  ['GEO', { axes: 2, distance: geographical }],
]);

/** The columns that a row lists: from the first up to, but not including, the second. */
export type MatrixFormat = (row: number, size: number) => [number, number];

const upper: MatrixFormat = (row, size) => [row + 1, size];
const lower: MatrixFormat = (row) => [0, row];
const upperWithDiagonal: MatrixFormat = (row, size) => [row, size];
const lowerWithDiagonal: MatrixFormat = (row) => [0, row + 1];

/** A triangle by columns is the other triangle by rows. */
export const matrixFormats = new Map<string, MatrixFormat>([
  ['FULL_MATRIX', (_, size) => [0, size]],
  ['UPPER_ROW', upper],
  ['LOWER_ROW', lower],
  ['UPPER_DIAG_ROW', upperWithDiagonal],
  ['LOWER_DIAG_ROW', lowerWithDiagonal],
  ['UPPER_COL', lower],
  ['LOWER_COL', upper],
  ['UPPER_DIAG_COL', lowerWithDiagonal],
  ['LOWER_DIAG_COL', upperWithDiagonal],
]);
