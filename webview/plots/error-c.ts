import type { Row } from '../../src/protocol/index.js';
import type { RunData, View } from '../dom.js';
import { constraintTolerance, settingsOf } from '../link/run-view.js';
import { LinePlot } from './line-plot.js';

export function errorCPlot(): View {
  const plot = new LinePlot('error-c');
  const value = (row: Row): number => row.ErrorC;
  return {
    element: plot.element,
    render({ run, rows }: RunData): void {
      const tolerance = constraintTolerance(run);
      // Constraints that the objective returns are not known at the start.
      const isConstrained =
        settingsOf(run)?.isConstrained || rows.some((row: Row): boolean => row.ErrorC > 0);
      plot.show(isConstrained ? rows : [], {
        title: 'ErrorC',
        note: 'violation',
        scale: 'log',
        hasLegend: true,
        outline: value,
        series: [
          { label: 'ErrorC', color: 'red', style: 'solid', value },
          { label: 'TolCon', color: 'muted', style: 'dashed', value: (): number => tolerance },
        ],
      });
    },
  };
}
