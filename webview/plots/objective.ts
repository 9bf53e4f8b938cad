import {
  bestOf,
  constraintTolerance,
  isEstimate,
  isInfeasible,
  settingsOf,
} from '../../src/protocol/dashboard/run-view.js';
import type { Row } from '../../src/protocol/index.js';
import { convergenceOf } from '../analysis/convergence.js';
import { assess } from '../analysis/evaluations.js';
import { bestSteps, evaluationCount } from '../analysis/progress.js';
import { dropdown, type RunData, setOptions, type View } from '../dom.js';
import type { HistoryAxis, Page } from '../page.js';
import { bestLayer, dotLayers } from './evaluation-layers.js';
import { HISTORY_ZOOM, type HistoryScale, hasDots, historyAxisOf } from './history-axis.js';
import { LinePlot } from './line-plot.js';
import type { Layer, Overlay } from './overlay.js';
import type { Series } from './series.js';
import { ValueAxis } from './value-axis.js';

const HISTORY_AXES: [HistoryAxis, string][] = [
  ['iteration', 'by iteration'],
  ['evaluations', 'by evaluations'],
  ['log evaluations', 'by evaluations, log'],
];

export function objectivePlot(page: Page): View {
  const axis = new ValueAxis(page, 'Vertical axis');
  const historyAxis = dropdown('Horizontal axis', (): void => {
    page.focus.zooms.delete(HISTORY_ZOOM);
    page.change({ historyAxis: historyAxis.value as HistoryAxis });
  });
  setOptions(historyAxis, HISTORY_AXES);
  const plot = new LinePlot(page, 'objective', axis.element, historyAxis);
  return {
    element: plot.element,
    render(data: RunData): void {
      const isDotted = hasDots(data) && !isEstimate(data.run);
      // Under noise the best value is a mean, and not the luckiest of the dots.
      const steps = isDotted && bestOf(data.run)?.standardError === undefined ? bestSteps(data) : [];
      const best = steps.at(-1)?.value ?? convergenceOf(data).best;
      const onAxis = (value: number): number => axis.shown(value, best);
      const overlay: Overlay = {
        extent: [assess(data).knownCount > 0 ? 0 : 1, evaluationCount(data)],
        layers: (x: HistoryScale): Layer[] => [
          ...dotLayers(page, data, x, onAxis),
          ...(steps.length > 0 ? [bestLayer(steps, x, onAxis)] : []),
        ],
      };
      const tolerance = constraintTolerance(data.run);
      const settings = settingsOf(data.run);
      const shown =
        (field: 'Fbest' | 'Fmean' | 'Fmedian' | 'gamma'): Series['value'] =>
        (row: Row): number =>
          axis.shown(row[field], best);
      const bestWhere =
        (infeasible: boolean): Series['value'] =>
        (row: Row): number =>
          isInfeasible(row, tolerance) === infeasible ? axis.shown(row.Fbest, best) : Number.NaN;
      // Elites jump at every restart, and infeasible ones would seem to beat the best value.
      const startsOff = settings?.Method === 'auto' || settings?.isConstrained === true;
      // A zoom is in the places of one axis, so that one has to stay.
      if (page.focus.zooms.has(HISTORY_ZOOM)) page.focus.historyAxis ??= historyAxis.value as HistoryAxis;
      if (historyAxis.value !== historyAxisOf(data, page.focus))
        historyAxis.value = historyAxisOf(data, page.focus);
      historyAxis.options[0].disabled = data.rows.length === 0;
      plot.show(data, {
        title: 'Objective',
        note: axis.isGap ? 'gap to the best value' : undefined,
        scale: axis.kind,
        hasLegend: true,
        hasPhases: true,
        overlay: isDotted ? overlay : undefined,
        series: [
          ...(steps.length > 0
            ? []
            : [{ label: 'Fbest', color: 'blue', style: 'bold', value: bestWhere(false) } as const]),
          { label: 'Fmean', color: 'orange', style: 'solid', value: shown('Fmean'), startsOff },
          { label: 'Fmedian', color: 'green', style: 'dashed', value: shown('Fmedian'), startsOff },
          {
            label: 'level γ',
            color: 'purple',
            style: 'dotted',
            value: shown('gamma'),
            startsOff,
            isOutline: true,
          },
          { label: 'infeasible', color: 'red', style: 'dotted', value: bestWhere(true) },
        ],
      });
    },
  };
}
