import type { Point, ScriptableContext } from 'chart.js';
import type { Row } from '../../src/protocol/index.js';
import type { PlotAxis } from './axis.js';
import { type LineStyle, line, type Marks } from './marks.js';
import { type Color, faded } from './theme.js';

export interface Series {
  label: string;
  color: Color;
  /** `band` is an edge of a shaded band; the second edge fills to the first. */
  style: LineStyle | 'band';
  /** Until the user turns it on in the legend. */
  startsOff?: boolean;
  /** While it is shown, its peaks and dips decide which rows are drawn when there are too many. */
  isOutline?: boolean;
  /** NaN leaves a gap. */
  value(row: Row): number;
}

function pointsOf(places: number[], values: number[], axis: PlotAxis): Point[] {
  return values.map((value: number, index: number): Point => ({ x: places[index], y: axis.place(value) }));
}

export function valueLine(
  places: number[],
  values: number[],
  axis: PlotAxis,
  color: string,
  style: LineStyle,
): Marks {
  const hasValue = (index: number): boolean => !Number.isNaN(values[index] ?? Number.NaN);
  // A point with no neighbour has no line to show it, and one off the scale gets a triangle at the edge.
  const radii = values.map((value: number, index: number): number => {
    if (axis.isOffScale(value)) return 4;
    return !hasValue(index) || hasValue(index - 1) || hasValue(index + 1) ? 0 : 2.5;
  });
  return {
    ...line(pointsOf(places, values, axis), color, style),
    // A best value holds until the next one is found.
    stepped: style === 'bold',
    clip: { left: 3, right: 3, top: 6, bottom: 6 },
    // One radius for all lets the chart share the points' options, which is many times faster.
    pointRadius: radii.some(Boolean) ? radii : 0,
    ...(values.some(axis.isOffScale) && {
      pointStyle: ({ dataIndex }: ScriptableContext<'line'>): 'triangle' | 'circle' =>
        axis.isOffScale(values[dataIndex]) ? 'triangle' : 'circle',
      pointRotation: values.map((value: number): number => (axis.place(value) === axis.min ? 180 : 0)),
    }),
  };
}

export function bandEdge(
  places: number[],
  values: number[],
  axis: PlotAxis,
  color: string,
  isSecond: boolean,
): Marks {
  return {
    ...line(pointsOf(places, values, axis), faded(color, 0.2), 'solid'),
    borderWidth: 0,
    pointHoverRadius: 0,
    fill: isSecond ? '-1' : false,
  };
}
