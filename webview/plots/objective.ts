import type { Row } from '../../src/protocol/index.js';
import type { RunData, View } from '../dom.js';
import { constraintTolerance, isInfeasible } from '../link/run-view.js';
import { LinePlot } from './line-plot.js';

export function objectivePlot(): View {
  const plot = new LinePlot('objective');
  return {
    element: plot.element,
    render({ run, rows }: RunData): void {
      const tolerance = constraintTolerance(run);
      const best = (row: Row): number => (isInfeasible(row, tolerance) ? Number.NaN : row.Fbest);
      const infeasible = (row: Row): number => (isInfeasible(row, tolerance) ? row.Fbest : Number.NaN);
      const level = (row: Row): number => row.gamma;
      plot.show(rows, {
        title: 'Objective',
        note: 'by iteration',
        scale: 'auto',
        hasLegend: true,
        outline: level,
        series: [
          { label: 'Fbest', color: 'blue', style: 'bold', value: best },
          { label: 'Fmean', color: 'orange', style: 'solid', value: (row: Row): number => row.Fmean },
          { label: 'Fmedian', color: 'green', style: 'dashed', value: (row: Row): number => row.Fmedian },
          { label: 'level γ', color: 'purple', style: 'dotted', value: level },
          { label: 'infeasible', color: 'red', style: 'dotted', value: infeasible },
        ],
      });
    },
  };
}
