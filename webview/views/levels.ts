import { formatCount, formatNumber } from '../../src/protocol/format.js';
import type { Estimate } from '../../src/protocol/index.js';
import { create, type RunData, setItems, type View } from '../dom.js';

function describe({ level, probability, components, evaluations }: Estimate['levels'][number]): string {
  const chance = Number.isNaN(probability) ? 'unknown' : `≈ ${formatNumber(probability, 2)}`;
  const mixture = components > 1 ? ` · ${components} components` : '';
  return `P(≥ ${formatNumber(level, 4)}) ${chance}${mixture} · ${formatCount(evaluations, 'evaluation')}`;
}

export function levelsView(): View {
  const element = create('ol', 'levels');
  return {
    element,
    render: ({ run }: RunData): void => setItems(element, (run.estimate?.levels ?? []).map(describe)),
  };
}
