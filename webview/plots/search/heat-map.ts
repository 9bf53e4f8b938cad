import type { Point } from 'chart.js';
import { color as parseColor } from 'chart.js/helpers';
import { formatNumber, shorten } from '../../../src/protocol/format.js';
import type { Range, Zoom } from '../../page.js';
import type { Drawing, PlotChart } from '../drawing.js';
import { paintCursor } from '../paint-phases.js';
import type { Scale } from '../scale.js';
import type { Theme } from '../theme.js';

export interface HeatAxis {
  title: string;
  labels: string[];
}

export interface HeatMap {
  across: HeatAxis;
  down: HeatAxis;
  probability(row: number, column: number): number;
  /** Each row sums to 1, so most cells are small and are drawn stronger. */
  isSparse?: boolean;
  /** The column of the chosen iteration. */
  cursor?: number;
}

/** More labels would overlap. */
const MOST_NAMED_ROWS = 14;

function scaleOf({ title, labels }: HeatAxis, zoom: Range | undefined): Scale {
  const [min, max] = zoom ?? [-0.5, labels.length - 0.5];
  const ticks = labels.length <= MOST_NAMED_ROWS ? [...labels.keys()] : undefined;
  return {
    min,
    max,
    title,
    ticks,
    isWhole: true,
    label: (at: number): string => shorten(labels[at] ?? '', 14),
  };
}

/** A pixel for each cell. */
function imageOf({ across, down, probability, isSparse }: HeatMap, theme: Theme): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  const image = new ImageData(across.labels.length, down.labels.length);
  const { r, g, b } = parseColor(theme.blue).rgb;
  const { data, width, height } = image;
  const power = isSparse ? 0.5 : 1;
  for (let cell = 0; cell < width * height; cell++) {
    data[4 * cell] = r;
    data[4 * cell + 1] = g;
    data[4 * cell + 2] = b;
    data[4 * cell + 3] = 255 * probability(Math.floor(cell / width), cell % width) ** power;
  }
  Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

export function drawHeatMap(map: HeatMap, theme: Theme, zoom: Zoom | undefined): Omit<Drawing, 'notes'> {
  const { across, down, probability, cursor } = map;
  const image = imageOf(map, theme);
  return {
    description: `Probabilities by ${down.title} and ${across.title}, ${image.height} by ${image.width}`,
    x: scaleOf(across, zoom?.x),
    y: { ...scaleOf(down, zoom?.y), isReversed: true },
    marks: [],
    legend: [
      { label: 'probability 0', color: 'muted', glyph: '□' },
      { label: 'probability 1', color: 'blue', glyph: '■' },
    ],
    paint(chart: PlotChart): void {
      const { ctx, scales } = chart;
      const [left, right] = [0, image.width].map((edge: number): number =>
        scales.x.getPixelForValue(edge - 0.5),
      );
      const [top, bottom] = [0, image.height].map((edge: number): number =>
        scales.y.getPixelForValue(edge - 0.5),
      );
      // Where cells outnumber pixels, smoothing averages them rather than dropping some.
      ctx.imageSmoothingEnabled = image.height > bottom - top;
      ctx.drawImage(image, left, top, right - left, bottom - top);
      ctx.strokeStyle = theme.grid;
      ctx.strokeRect(left, top, right - left, bottom - top);
      if (cursor !== undefined) paintCursor(chart, cursor, theme);
    },
    readout({ x, y }: Point): string {
      const [column, row] = [Math.round(x as number), Math.round(y as number)];
      if (across.labels[column] === undefined || down.labels[row] === undefined) return '';
      return `${down.title} ${down.labels[row]}, ${across.title} ${across.labels[column]}: ${formatNumber(probability(row, column), 3)}`;
    },
  };
}
