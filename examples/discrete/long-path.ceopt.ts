// Estimates the tiny probability that even the quickest way through a network of random delays is slow.
// After Kroese and Rubinstein's slides, "The Cross-Entropy Method for Mathematical Programming".
//
//         ┌── a ──┬── d ──┐
//   start ┤       c       ├ end
//         └── b ──┴── e ──┘
import { defineRareEvent, exponential } from 'ceopt';

export const MEAN_DELAYS = [0.25, 0.4, 0.1, 0.3, 0.2];

export default defineRareEvent({
  name: 'A long shortest path',
  inputs: exponential(MEAN_DELAYS),
  performance: ([a, b, c, d, e]) => Math.min(a + d, b + e, a + c + e, b + c + d),
  level: 2, // asks for P(performance ≥ 2), which is 1.34e-5
});
