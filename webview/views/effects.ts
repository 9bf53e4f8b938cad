import { formatNumber } from '../../src/protocol/format.js';
import type { Readings } from '../../src/protocol/index.js';
import { admissible, type Coordinate, freeCoordinates, isUsed } from '../analysis/coordinates.js';
import { create, type RunData, type View } from '../dom.js';
import type { Prediction } from '../model/messages.js';
import { type Observed, observe } from '../model/observations.js';
import type { Page, Range } from '../page.js';
import { coordinateSpan } from '../plots/search/extent.js';
import { type Bar, BarList } from './bar-list.js';
import { PictureSource } from './picture-source.js';
import type { ProbePlan } from './probe-control.js';

/** Of a variable's range: near the best point, yet far enough to rise above rounding. */
const STEP_SHARE = 0.05;

/** The least and the most that the larger change may be, by the model's bands at the two moved points. */
function bandOf({ values: [centre], lows, highs }: Prediction, places: number[]): Range {
  const known = places.filter((at: number): boolean => Number.isFinite(highs[at] - lows[at]));
  const largest = (of: (low: number, high: number) => number): number =>
    Math.max(0, ...known.map((at: number): number => of(lows[at] - centre, highs[at] - centre)));
  return [
    largest((low: number, high: number): number => Math.max(low, -high)),
    largest((low: number, high: number): number => Math.max(-low, high)),
  ];
}

function barOf(label: string, readings: Readings | Prediction, places: number[]): Bar {
  const { values } = readings;
  const changes = places
    .map((at: number): number => Math.abs(values[at] - values[0]))
    .filter(Number.isFinite);
  const value = Number(Math.max(0, ...changes).toPrecision(3));
  if (changes.length === 0) return { label, value, text: 'no value' };
  if (!('lows' in readings))
    return { label, value, text: value === 0 ? 'no effect' : formatNumber(value, 3) };
  const band = bandOf(readings, places);
  const [usual, least, most] = [value, ...band].map((size: number): string =>
    formatNumber(Number(size.toPrecision(2))),
  );
  return { label, value, band, text: `${usual} (${least} to ${most})` };
}

function planEffects(data: RunData, best: number[]): ProbePlan<Bar[]> {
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
    read: (readings: Readings): Bar[] =>
      coordinates
        .map(({ label }: Coordinate, at: number): Bar => barOf(label, readings, [2 * at + 1, 2 * at + 2]))
        .sort((a: Bar, b: Bar): number => b.value - a.value),
  };
}

/** Which variables matter: how far the objective moves when each alone leaves the best point. */
export function effectsView(page: Page): View {
  const list = new BarList('effects');
  const source = new PictureSource<Bar[]>(page, 'Measure the effects');
  const element = create('div', 'stack', list.element, ...source.elements);
  return {
    element,
    render(data: RunData): void {
      const count = freeCoordinates(data.run).length;
      element.hidden = count < 2 || !(page.host.probe || observe(data));
      if (element.hidden) return;
      const { result: bars, model } = source.picture(data, '', '', {
        cost: 2 * count + 1,
        probe: (): ProbePlan<Bar[]> => planEffects(data, data.rows[data.rows.length - 1].xbest),
        model: ({ base }: Observed): ProbePlan<Bar[]> => planEffects(data, base),
      });
      const meaning = `change of the objective when one moves by ${100 * STEP_SHARE}% of its range`;
      list.show(
        'Which matter',
        model ? `${model.note} · ${meaning}, with the model's ± 2σ` : meaning,
        bars ?? [],
        'not measured yet',
      );
    },
  };
}
