import { curveOf } from '../../src/protocol/dashboard/curve.js';
import { isActive, signOf } from '../../src/protocol/dashboard/run-view.js';
import type { Row } from '../../src/protocol/index.js';
import { create, type RunData, type View } from '../dom.js';
import type { Page, Zoom } from '../page.js';
import { drawComparison } from '../plots/comparison.js';
import type { Drawing } from '../plots/drawing.js';
import { Figure } from '../plots/figure.js';
import type { Theme } from '../plots/theme.js';
import { ValueAxis } from '../plots/value-axis.js';
import { RunPicker } from './run-picker.js';
import { Seeds } from './seeds.js';

export function compareView(page: Page): View {
  const axis = new ValueAxis(page, 'Scale of the comparison');
  const figure = new Figure(page, 'comparison', axis.element);
  const seeds = new Seeds(page);
  const picker = new RunPicker(page);
  let history: readonly Row[] | undefined;
  let listed = '';
  return {
    element: create('div', 'stack', seeds.element, create('div', 'columns', figure.element, picker.element)),
    render(data: RunData): void {
      const sign = signOf(data.run);
      const state = `${isActive(data.run)} ${seeds.curves.length}`;
      if (data.rows !== history) seeds.clear();
      if (data.rows !== history || state !== listed) page.report(picker.refresh());
      history = data.rows;
      listed = state;
      seeds.render(sign);
      figure.show({
        title: 'Best value',
        zoom: { key: 'comparison', mode: 'x' },
        draw(theme: Theme, zoom: Zoom | undefined): Drawing {
          const runs = [{ ...curveOf(data), label: 'this run' }, ...picker.curves];
          return drawComparison({ runs, seeds: seeds.curves, sign }, axis, theme, zoom);
        },
      });
    },
  };
}
