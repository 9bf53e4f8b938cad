/** Designs under inequalities. The gNN are from the CEC 2006 set (Liang et al., 2006). */
import { constrainedCases } from '../constrained.js';
import { realAxis, reused, type Task } from './task.js';

/** Its feasible region is in two parts. */
const g24: Task = {
  name: 'g24',
  axes: [realAxis(0, 3), realAxis(0, 4)],
  objective: ([a, b]) => -a - b,
  inequalities: ([a, b]) => [
    -2 * a ** 4 + 8 * a ** 3 - 8 * a * a + b - 2,
    -4 * a ** 4 + 32 * a ** 3 - 88 * a * a + 96 * a + b - 36,
  ],
  optimum: -5.5080132716,
  at: [2.3295202, 3.1784931],
};

/** Golinski (1973), with the count of teeth as a real. */
const speedReducer: Task = {
  name: 'speed reducer',
  axes: [
    realAxis(2.6, 3.6),
    realAxis(0.7, 0.8),
    realAxis(17, 28),
    realAxis(7.3, 8.3),
    realAxis(7.3, 8.3),
    realAxis(2.9, 3.9),
    realAxis(5, 5.5),
  ],
  objective: ([face, module, teeth, length1, length2, shaft1, shaft2]) =>
    0.7854 * face * module ** 2 * (3.3333 * teeth ** 2 + 14.9334 * teeth - 43.0934) -
    1.508 * face * (shaft1 ** 2 + shaft2 ** 2) +
    7.4777 * (shaft1 ** 3 + shaft2 ** 3) +
    0.7854 * (length1 * shaft1 ** 2 + length2 * shaft2 ** 2),
  inequalities([face, module, teeth, length1, length2, shaft1, shaft2]) {
    const pitch = module * teeth;
    const ratios = [
      27 / (face * module * pitch),
      397.5 / (face * pitch ** 2),
      (1.93 * length1 ** 3) / (pitch * shaft1 ** 4),
      (1.93 * length2 ** 3) / (pitch * shaft2 ** 4),
      Math.sqrt(((745 * length1) / pitch) ** 2 + 16.9e6) / (110 * shaft1 ** 3),
      Math.sqrt(((745 * length2) / pitch) ** 2 + 157.5e6) / (85 * shaft2 ** 3),
      pitch / 40,
      (5 * module) / face,
      face / (12 * module),
      (1.5 * shaft1 + 1.9) / length1,
      (1.1 * shaft2 + 1.9) / length2,
    ];
    return ratios.map((ratio) => ratio - 1);
  },
  optimum: 2994.471066,
  at: [3.5, 0.7, 17, 7.3, 7.71532, 3.350215, 5.286654],
};

export const constrained: Task[] = [
  g24,
  // Belegundu (1982).
  reused(constrainedCases, 'Spring', [0.05168906, 0.3567177, 11.28897]),
  // Ragsdell and Phillips (1976), in the form of Coello (2000).
  reused(constrainedCases, 'Welded beam', [0.2057296, 3.470489, 9.036624, 0.2057296]),
  reused(constrainedCases, 'g04', [78, 33, 29.995256, 45, 36.775813]),
  reused(constrainedCases, 'g09', [2.330499, 1.951372, -0.4775414, 4.365726, -0.624487, 1.038131, 1.594227]),
  speedReducer,
];
