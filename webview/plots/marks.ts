import type { ChartDataset, Point } from 'chart.js';
import type { Color } from './theme.js';

export type Marks = ChartDataset<'scatter', Point[]>;
export type LineStyle = 'bold' | 'solid' | 'dashed' | 'dotted';

export const DASHES: Record<LineStyle, number[]> = { bold: [], solid: [], dashed: [6, 3], dotted: [2, 3] };
const WIDTHS: Record<LineStyle, number> = { bold: 2.5, solid: 1.25, dashed: 1.25, dotted: 1.5 };

/** Each shape, with the character that stands for it in a legend. */
export const GLYPHS = {
  circle: '●',
  triangle: '▲',
  rect: '■',
  rectRot: '◆',
  crossRot: '×',
  cross: '+',
} as const;
export type Shape = keyof typeof GLYPHS;

const COLORS: Color[] = ['blue', 'orange', 'green', 'purple', 'red'];
const STYLES: LineStyle[] = ['solid', 'dashed', 'dotted'];
const SHAPES: Shape[] = ['circle', 'triangle', 'rect', 'rectRot'];

/** Neighbours differ in colour and in form, so that neither is needed to tell them apart. */
export function nthLook(index: number): { color: Color; style: LineStyle; shape: Shape } {
  return {
    color: COLORS[index % COLORS.length],
    style: STYLES[index % STYLES.length],
    shape: SHAPES[index % SHAPES.length],
  };
}

/** A point of NaN leaves a gap. */
export function line(data: Point[], color: string, style: LineStyle): Marks {
  return {
    data,
    showLine: true,
    borderColor: color,
    backgroundColor: color,
    borderWidth: WIDTHS[style],
    borderDash: DASHES[style],
    borderJoinStyle: 'round',
    pointRadius: 0,
    pointHoverRadius: 3,
  };
}

export function dots(data: Point[], color: string, shape: Shape, radius: number): Marks {
  const isStroked = shape === 'cross' || shape === 'crossRot';
  return {
    data,
    borderColor: color,
    backgroundColor: color,
    borderWidth: isStroked ? 1.25 : 0,
    clip: radius,
    pointStyle: shape,
    pointRadius: radius,
    pointHoverRadius: radius + 1,
  };
}
