import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type BuildStep, root } from './bundle.js';

const steps: BuildStep[] = [
  // One step a line.
];

const dist = join(root, 'dist');
await rm(dist, { recursive: true, force: true });
await Promise.all(steps.map((step: BuildStep): Promise<void> => step(dist)));
