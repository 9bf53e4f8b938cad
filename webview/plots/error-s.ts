import type { Row } from '../../src/protocol/index.js';
import type { RunData, View } from '../dom.js';
import { LinePlot } from './line-plot.js';

export function errorSPlot(): View {
  const plot = new LinePlot('error-s');
  const value = (row: Row): number => row.ErrorS;
  return {
    element: plot.element,
    render({ rows }: RunData): void {
      plot.show(rows, {
        title: 'ErrorS',
        note: 'change of σ',
        scale: 'log',
        outline: value,
        series: [{ label: 'ErrorS', color: 'purple', style: 'solid', value }],
      });
    },
  };
}
