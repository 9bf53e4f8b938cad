import { constraintTolerance, settingsOf } from '../../src/protocol/dashboard/run-view.js';
import type { Row } from '../../src/protocol/index.js';
import type { RunData, View } from '../dom.js';
import type { Page } from '../page.js';
import { LinePlot, type PlotContent } from './line-plot.js';

export function errorCPlot(page: Page): View {
  const plot = new LinePlot(page, 'error-c');
  return {
    element: plot.element,
    render(data: RunData): void {
      const tolerance = constraintTolerance(data.run);
      // Constraints that the objective returns are not known at the start.
      const isConstrained =
        settingsOf(data.run)?.isConstrained || data.rows.some((row: Row): boolean => row.ErrorC > 0);
      const content: PlotContent = {
        title: 'ErrorC',
        note: 'violation, TolCon dashed',
        scale: 'log',
        series: [
          { label: 'ErrorC', color: 'red', style: 'solid', value: (row: Row): number => row.ErrorC },
          { label: 'TolCon', color: 'muted', style: 'dashed', value: (): number => tolerance },
        ],
      };
      plot.show(data, isConstrained ? content : undefined);
    },
  };
}
