import type { Row } from '../../src/protocol/index.js';
import { storyOf } from '../analysis/story.js';
import { dropdown, type RunData, setOptions, type View } from '../dom.js';
import { constraintTolerance, isInfeasible, settingsOf } from '../link/run-view.js';
import type { Page, Ruler } from '../page.js';
import { LinePlot } from './line-plot.js';
import { HISTORY_ZOOM, rulerOf } from './ruler.js';
import type { Series } from './series.js';
import { ValueAxis } from './value-axis.js';

const RULERS: [Ruler, string][] = [
  ['iteration', 'by iteration'],
  ['evaluations', 'by evaluations'],
  ['log evaluations', 'by evaluations, log'],
];

export function objectivePlot(page: Page): View {
  const axis = new ValueAxis(page, 'Vertical axis');
  const ruler = dropdown('Horizontal axis', (): void => {
    page.focus.zooms.delete(HISTORY_ZOOM);
    page.change({ ruler: ruler.value as Ruler });
  });
  setOptions(ruler, RULERS);
  const plot = new LinePlot(page, 'objective', axis.element, ruler);
  return {
    element: plot.element,
    render(data: RunData): void {
      const { best } = storyOf(data);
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
      // A zoom is in the places of one ruler, so that one has to stay.
      if (page.focus.zooms.has(HISTORY_ZOOM)) page.focus.ruler ??= ruler.value as Ruler;
      if (ruler.value !== rulerOf(data, page.focus)) ruler.value = rulerOf(data, page.focus);
      plot.show(data, {
        title: 'Objective',
        note: axis.isGap ? 'gap to the best value' : undefined,
        scale: axis.kind,
        hasLegend: true,
        hasPhases: true,
        series: [
          { label: 'Fbest', color: 'blue', style: 'bold', value: bestWhere(false) },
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
