import { constrained } from './constrained.js';
import { mixed } from './mixed.js';
import { noisy } from './noisy.js';
import { rugged } from './rugged.js';
import { smooth } from './smooth.js';
import type { Task } from './task.js';

export interface Group {
  name: string;
  tasks: Task[];
  /** The noise's standard deviation over the typical gap. */
  noiseShare?: number;
}

export const groups: Group[] = [
  { name: 'smooth', tasks: smooth },
  { name: 'rugged', tasks: rugged },
  { name: 'constrained', tasks: constrained },
  { name: 'mixed', tasks: mixed },
  { name: 'noisy', tasks: noisy, noiseShare: 0.03 },
];
