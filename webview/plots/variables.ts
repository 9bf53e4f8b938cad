import { constraintTolerance, isInfeasible } from '../../src/protocol/dashboard/run-view.js';
import { formatNumber, NOT_USED } from '../../src/protocol/format.js';
import type { Row } from '../../src/protocol/index.js';
import { convergenceOf, lastSampledIteration } from '../analysis/convergence.js';
import { type Coordinate, isUsed, numericCoordinates } from '../analysis/coordinates.js';
import { checkbox, create, type RunData, type View } from '../dom.js';
import type { Page } from '../page.js';
import { Pager } from '../views/pager.js';
import { LinePlot, type PlotContent } from './line-plot.js';
import type { Series } from './series.js';

/** Each is a chart that is redrawn with every update. */
const PLOTS_PER_PAGE = 6;

function variableContent({ run, rows }: RunData, coordinate: Coordinate, end: number): PlotContent {
  const { index, label, lower, upper, isLog } = coordinate;
  const tolerance = constraintTolerance(run);
  const best = (row: Row): number =>
    isInfeasible(row, tolerance) || !isUsed(coordinate, row.xbest) ? Number.NaN : row.xbest[index];
  const sampled =
    (sigmas: number): Series['value'] =>
    (row: Row): number =>
      row.iteration > end
        ? Number.NaN
        : Math.min(upper, Math.max(lower, row.xmean[index] + sigmas * row.sigma[index]));
  const last = best(rows[rows.length - 1]);
  const whyNone = isUsed(coordinate, rows[rows.length - 1].xbest)
    ? undefined
    : `${NOT_USED} at the best point`;
  return {
    title: label,
    note: Number.isNaN(last) ? whyNone : `= ${formatNumber(last)}`,
    scale: isLog ? 'log' : 'linear',
    series: [
      { label: 'best', color: 'blue', style: 'bold', value: best },
      { label: 'mean', color: 'orange', style: 'solid', value: sampled(0), isOutline: true },
      { label: 'mean + σ', color: 'orange', style: 'band', value: sampled(1) },
      { label: 'mean − σ', color: 'orange', style: 'band', value: sampled(-1) },
    ],
  };
}

/** A small plot for each variable, a page of them at a time. */
export function variablePlots(page: Page): View {
  const plots = Array.from({ length: PLOTS_PER_PAGE }, (): LinePlot => new LinePlot(page, 'variable'));
  const pager = new Pager(page, 'Variables shown', PLOTS_PER_PAGE);
  const [all, allBox] = checkbox('Follow the search after it found the best', (showsAll: boolean): void =>
    page.change({ showsAll }),
  );
  const key = create('span', 'muted', 'Bold: the best point. Thin and shaded: the sampling mean ± σ.');
  const grid = create('div', 'plot-grid', ...plots.map((plot: LinePlot): HTMLElement => plot.element));
  return {
    element: create('div', 'stack', create('div', 'controls', pager.element, key, all), grid),
    render(data: RunData): void {
      const shown = pager.pageOf(numericCoordinates(data.run));
      const end = lastSampledIteration(data, page.focus);
      key.hidden = grid.hidden = shown.length === 0;
      all.hidden = convergenceOf(data).end === Infinity;
      allBox.checked = page.focus.showsAll === true;
      for (const [offset, plot] of plots.entries()) {
        plot.show(data, shown[offset] && variableContent(data, shown[offset], end));
      }
    },
  };
}
