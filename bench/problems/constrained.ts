/** Small problems from the CEC 2006 set (Liang et al., 2006), and two classic designs. */
import { box, type Case } from './case.js';
import { sum } from './functions.js';

const { PI, sin, sqrt } = Math;

export const constrainedCases: Case[] = [
  {
    name: 'g01',
    lower: new Array(13).fill(0),
    upper: [1, 1, 1, 1, 1, 1, 1, 1, 1, 100, 100, 100, 1],
    objective: (x) => sum(x, (value, j) => (j < 4 ? 5 * value * (1 - value) : -value)),
    inequalities: ([a, b, c, d, e, f, g, h, i, j, k, l]) => [
      2 * a + 2 * b + j + k - 10,
      2 * a + 2 * c + j + l - 10,
      2 * b + 2 * c + k + l - 10,
      j - 8 * a,
      k - 8 * b,
      l - 8 * c,
      j - 2 * d - e,
      k - 2 * f - g,
      l - 2 * h - i,
    ],
    optimum: -15,
  },
  {
    name: 'g04',
    lower: [78, 33, 27, 27, 27],
    upper: [102, 45, 45, 45, 45],
    objective: ([a, , c, , e]) => 5.3578547 * c * c + 0.8356891 * a * e + 37.293239 * a - 40792.141,
    inequalities([a, b, c, d, e]) {
      const u = 85.334407 + 0.0056858 * b * e + 0.0006262 * a * d - 0.0022053 * c * e;
      const v = 80.51249 + 0.0071317 * b * e + 0.0029955 * a * b + 0.0021813 * c * c;
      const w = 9.300961 + 0.0047026 * c * e + 0.0012547 * a * c + 0.0019085 * c * d;
      return [u - 92, -u, v - 110, 90 - v, w - 25, 20 - w];
    },
    optimum: -30665.5386718,
  },
  {
    name: 'g05',
    lower: [0, 0, -0.55, -0.55],
    upper: [1200, 1200, 0.55, 0.55],
    objective: ([a, b]) => 3 * a + 1e-6 * a ** 3 + 2 * b + (2e-6 / 3) * b ** 3,
    inequalities: ([, , c, d]) => [c - d - 0.55, d - c - 0.55],
    equalities: ([a, b, c, d]) => [
      1000 * (sin(-c - 0.25) + sin(-d - 0.25)) + 894.8 - a,
      1000 * (sin(c - 0.25) + sin(c - d - 0.25)) + 894.8 - b,
      1000 * (sin(d - 0.25) + sin(d - c - 0.25)) + 1294.8,
    ],
    optimum: 5126.4981096,
  },
  {
    name: 'g06',
    lower: [13, 0],
    upper: [100, 100],
    objective: ([a, b]) => (a - 10) ** 3 + (b - 20) ** 3,
    inequalities: ([a, b]) => [100 - (a - 5) ** 2 - (b - 5) ** 2, (a - 6) ** 2 + (b - 5) ** 2 - 82.81],
    optimum: -6961.81387558,
  },
  {
    name: 'g07',
    ...box(10, -10, 10),
    objective: ([a, b, c, d, e, f, g, h, i, j]) =>
      a * a +
      b * b +
      a * b -
      14 * a -
      16 * b +
      (c - 10) ** 2 +
      4 * (d - 5) ** 2 +
      (e - 3) ** 2 +
      2 * (f - 1) ** 2 +
      5 * g * g +
      7 * (h - 11) ** 2 +
      2 * (i - 10) ** 2 +
      (j - 7) ** 2 +
      45,
    inequalities: ([a, b, c, d, e, f, g, h, i, j]) => [
      4 * a + 5 * b - 3 * g + 9 * h - 105,
      10 * a - 8 * b - 17 * g + 2 * h,
      -8 * a + 2 * b + 5 * i - 2 * j - 12,
      3 * (a - 2) ** 2 + 4 * (b - 3) ** 2 + 2 * c * c - 7 * d - 120,
      5 * a * a + 8 * b + (c - 6) ** 2 - 2 * d - 40,
      a * a + 2 * (b - 2) ** 2 - 2 * a * b + 14 * e - 6 * f,
      0.5 * (a - 8) ** 2 + 2 * (b - 4) ** 2 + 3 * e * e - f - 30,
      -3 * a + 6 * b + 12 * (i - 8) ** 2 - 7 * j,
    ],
    optimum: 24.30620907,
  },
  {
    name: 'g08',
    ...box(2, 0, 10),
    objective: ([a, b]) => (-(sin(2 * PI * a) ** 3) * sin(2 * PI * b)) / (a ** 3 * (a + b)),
    inequalities: ([a, b]) => [a * a - b + 1, 1 - a + (b - 4) ** 2],
    optimum: -0.0958250414,
  },
  {
    name: 'g09',
    ...box(7, -10, 10),
    objective: ([a, b, c, d, e, f, g]) =>
      (a - 10) ** 2 +
      5 * (b - 12) ** 2 +
      c ** 4 +
      3 * (d - 11) ** 2 +
      10 * e ** 6 +
      7 * f * f +
      g ** 4 -
      4 * f * g -
      10 * f -
      8 * g,
    inequalities: ([a, b, c, d, e, f, g]) => [
      2 * a * a + 3 * b ** 4 + c + 4 * d * d + 5 * e - 127,
      7 * a + 3 * b + 10 * c * c + d - e - 282,
      23 * a + b * b + 6 * f * f - 8 * g - 196,
      4 * a * a + b * b - 3 * a * b + 2 * c * c + 5 * f - 11 * g,
    ],
    optimum: 680.63005737,
  },
  {
    name: 'g10',
    lower: [100, 1000, 1000, 10, 10, 10, 10, 10],
    upper: [10_000, 10_000, 10_000, 1000, 1000, 1000, 1000, 1000],
    objective: ([a, b, c]) => a + b + c,
    inequalities: ([a, b, c, d, e, f, g, h]) => [
      0.0025 * (d + f) - 1,
      0.0025 * (e + g - d) - 1,
      0.01 * (h - e) - 1,
      833.33252 * d + 100 * a - a * f - 83333.333,
      1250 * (e - d) + b * (d - g),
      1_250_000 + c * (e - h) - 2500 * e,
    ],
    optimum: 7049.24802053,
  },
  {
    name: 'g11',
    ...box(2, -1, 1),
    objective: ([a, b]) => a * a + (b - 1) ** 2,
    equalities: ([a, b]) => [b - a * a],
    optimum: 0.75,
  },
  {
    name: 'g13',
    lower: [-2.3, -2.3, -3.2, -3.2, -3.2],
    upper: [2.3, 2.3, 3.2, 3.2, 3.2],
    objective: ([a, b, c, d, e]) => Math.exp(a * b * c * d * e),
    equalities: (x) => [
      sum(x, (value) => value * value) - 10,
      x[1] * x[2] - 5 * x[3] * x[4],
      x[0] ** 3 + x[1] ** 3 + 1,
    ],
    optimum: 0.0539498478,
  },
  {
    name: 'Spring',
    lower: [0.05, 0.25, 2],
    upper: [2, 1.3, 15],
    objective: ([wire, coil, turns]) => (turns + 2) * coil * wire * wire,
    inequalities: ([wire, coil, turns]) => [
      1 - (coil ** 3 * turns) / (71785 * wire ** 4),
      (4 * coil * coil - wire * coil) / (12566 * (coil * wire ** 3 - wire ** 4)) +
        1 / (5108 * wire * wire) -
        1,
      1 - (140.45 * wire) / (coil * coil * turns),
      (wire + coil) / 1.5 - 1,
    ],
    optimum: 0.0126652328,
  },
  {
    name: 'Welded beam',
    lower: [0.1, 0.1, 0.1, 0.1],
    upper: [2, 10, 10, 2],
    objective: ([weld, length, height, width]) =>
      1.10471 * weld * weld * length + 0.04811 * height * width * (14 + length),
    inequalities([weld, length, height, width]) {
      const direct = 6000 / (Math.SQRT2 * weld * length);
      const radius = Math.hypot(length, weld + height) / 2;
      const inertia = 2 * Math.SQRT2 * weld * length * (length ** 2 / 12 + (weld + height) ** 2 / 4);
      const twist = (6000 * (14 + length / 2) * radius) / inertia;
      const buckling = ((4.013 * 30e6 * height * width ** 3) / 6 / 196) * (1 - (height / 28) * sqrt(30 / 48));
      return [
        sqrt(direct ** 2 + (direct * twist * length) / radius + twist ** 2) - 13_600,
        504_000 / (width * height ** 2) - 30_000,
        weld - width,
        0.125 - weld,
        2.1952 / (height ** 3 * width) - 0.25,
        6000 - buckling,
      ];
    },
    optimum: 1.7248523086,
  },
];
