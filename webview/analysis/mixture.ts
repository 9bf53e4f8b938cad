import type { Scene } from '../../src/protocol/index.js';

export interface MixtureComponent {
  weight: number;
  mean: number[];
  sigma: number[];
}

/** Nothing where the scene's distribution is not a mixture. */
export function mixtureOf({ inspections }: Scene): MixtureComponent[] | undefined {
  for (const inspection of inspections) if (inspection.kind === 'mixture') return inspection.components;
  return undefined;
}
