import type { ChartDataset, Point, ScriptableContext } from 'chart.js';
import { color as parseColor } from 'chart.js/helpers';
import type { Row } from '../../src/protocol/index.js';
import type { Axis } from './axis.js';
import type { Color, Theme } from './theme.js';

export interface Series {
  label: string;
  color: Color;
  /** `band` is an edge of a shaded band; the second edge fills to the first. */
  style: 'bold' | 'solid' | 'dashed' | 'dotted' | 'band';
  /** NaN leaves a gap. */
  value(row: Row): number;
}

const STROKES: Record<Series['style'], { borderWidth: number; borderDash: number[] }> = {
  bold: { borderWidth: 2.5, borderDash: [] },
  solid: { borderWidth: 1.25, borderDash: [] },
  dashed: { borderWidth: 1.25, borderDash: [6, 3] },
  dotted: { borderWidth: 1.5, borderDash: [2, 3] },
  band: { borderWidth: 0, borderDash: [] },
};

export function toDataset(
  series: Series,
  previous: Series | undefined,
  rows: readonly Row[],
  axis: Axis,
  theme: Theme,
  isFaint: boolean,
): ChartDataset<'line', Point[]> {
  const values = rows.map(series.value);
  const isBand = series.style === 'band';
  const hasValue = (index: number): boolean => !Number.isNaN(values[index] ?? Number.NaN);
  const color = theme[series.color];
  return {
    label: series.label,
    data: rows.map((row: Row, index: number): Point => ({ x: row.iteration, y: axis.place(values[index]) })),
    ...STROKES[series.style],
    borderColor: isFaint ? parseColor(color).alpha(0.35).rgbString() : color,
    backgroundColor: isBand ? parseColor(color).alpha(0.2).rgbString() : color,
    borderJoinStyle: 'round',
    fill: isBand && previous?.style === 'band' ? '-1' : false,
    clip: 6,
    pointHoverRadius: isBand ? 0 : 3,
    // A point with no neighbour has no line to show it, and one off the scale gets a triangle at the edge.
    pointRadius: values.map((value: number, index: number): number => {
      if (isBand) return 0;
      if (axis.isOffScale(value)) return 4;
      return hasValue(index - 1) || hasValue(index + 1) ? 0 : 2.5;
    }),
    ...(values.some(axis.isOffScale) && {
      pointStyle: ({ dataIndex }: ScriptableContext<'line'>): 'triangle' | 'circle' =>
        axis.isOffScale(values[dataIndex]) ? 'triangle' : 'circle',
      pointRotation: values.map((value: number): number => (axis.place(value) === axis.min ? 180 : 0)),
    }),
  };
}
