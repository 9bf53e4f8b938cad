import { formatNumber } from '../../src/protocol/format.js';
import type { Readings } from '../../src/protocol/index.js';
import { admissible, type Coordinate, freeCoordinates, isUsed } from '../analysis/coordinates.js';
import { create, type RunData, type View } from '../dom.js';
import type { Page } from '../page.js';
import { coordinateSpan } from '../plots/search/extent.js';
import { type Bar, BarList } from './bar-list.js';
import { ProbeControl, type ProbePlan } from './probe-control.js';

/** Of a variable's range: near the best point, yet far enough to rise above rounding. */
const STEP_SHARE = 0.05;

function planEffects(data: RunData): ProbePlan<Bar[]> {
  const best = data.rows[data.rows.length - 1].xbest;
  const coordinates = freeCoordinates(data.run).filter((one: Coordinate): boolean => isUsed(one, best));
  const moves = coordinates.flatMap((coordinate: Coordinate): [number, number][][] => {
    const { min, max, place, valueAt } = coordinateSpan(data, coordinate);
    const step = STEP_SHARE * (max - min);
    const from = best[coordinate.index];
    // A smaller move would be rounded away.
    const least = coordinate.step ?? (coordinate.kind === 'integer' ? 1 : 0);
    return [-1, 1].map((side: number): [number, number][] => {
      const distance = Math.abs(valueAt(place(from) + side * step) - from);
      return [[coordinate.index, admissible(coordinate, from + side * Math.max(least, distance))]];
    });
  });
  return {
    changes: [[], ...moves],
    read: ({ values: [centre, ...moved] }: Readings): Bar[] =>
      coordinates
        .map(({ label }: Coordinate, at: number): Bar => {
          const changes = moved
            .slice(2 * at, 2 * at + 2)
            .map((value: number): number => Math.abs(value - centre))
            .filter(Number.isFinite);
          const value = Number(Math.max(0, ...changes).toPrecision(3));
          return {
            label,
            value,
            text: changes.length === 0 ? 'no value' : value === 0 ? 'no effect' : formatNumber(value, 3),
          };
        })
        .sort((a: Bar, b: Bar): number => b.value - a.value),
  };
}

/** Which variables matter: how far the objective moves when each alone leaves the best point. */
export function effectsView(page: Page): View {
  const list = new BarList('effects');
  const probeControl = new ProbeControl<Bar[]>(page, 'Measure the effects');
  const element = create('div', 'stack', list.element, probeControl.element);
  return {
    element,
    render(data: RunData): void {
      element.hidden = !page.host.probe || freeCoordinates(data.run).length < 2;
      if (element.hidden) return;
      const bars = probeControl.result(data, '', '', (): ProbePlan<Bar[]> => planEffects(data));
      list.show(
        'Which matter',
        `change of the objective when one moves by ${100 * STEP_SHARE}% of its range`,
        bars ?? [],
        'not measured yet',
      );
    },
  };
}
