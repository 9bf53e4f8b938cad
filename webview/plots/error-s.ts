import type { Row } from '../../src/protocol/index.js';
import { lastSampledIteration } from '../analysis/convergence.js';
import type { RunData, View } from '../dom.js';
import type { Page } from '../page.js';
import { LinePlot } from './line-plot.js';

export function errorSPlot(page: Page): View {
  const plot = new LinePlot(page, 'error-s');
  return {
    element: plot.element,
    render(data: RunData): void {
      const end = lastSampledIteration(data, page.focus);
      const value = (row: Row): number => (row.iteration <= end ? row.ErrorS : Number.NaN);
      plot.show(data, {
        title: 'ErrorS',
        note: 'change of σ',
        scale: 'log',
        series: [{ label: 'ErrorS', color: 'purple', style: 'solid', value }],
      });
    },
  };
}
