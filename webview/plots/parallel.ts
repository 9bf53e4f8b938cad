import { constraintTolerance, isInfeasible } from '../../src/protocol/dashboard/run-view.js';
import { formatNumber, shortenLabel } from '../../src/protocol/format.js';
import type { Scene } from '../../src/protocol/index.js';
import { sceneInFocus } from '../analysis/convergence.js';
import { type Coordinate, numericCoordinates } from '../analysis/coordinates.js';
import type { RunData, View } from '../dom.js';
import type { Page } from '../page.js';
import { Pager } from '../views/pager.js';
import type { Drawing, PlotChart } from './drawing.js';
import { Figure } from './figure.js';
import type { Span } from './scale.js';
import { coordinateSpan } from './search/extent.js';
import { faded, type Theme } from './theme.js';

/** More would leave no room for their labels. */
const AXES_PER_PAGE = 25;
/** More would merge into a solid area. */
const MOST_EARLIER_LINES = 200;
const LABEL_GAP = 8;

function paintLines({ ctx, scales }: PlotChart, lines: number[][], color: string, width: number): void {
  ctx.strokeStyle = color;
  ctx.lineWidth = width;
  for (const shares of lines) {
    ctx.beginPath();
    for (const [axis, share] of shares.entries())
      ctx.lineTo(scales.x.getPixelForValue(axis), scales.y.getPixelForValue(share));
    ctx.stroke();
  }
}

function paintAxes({ ctx, scales, chartArea }: PlotChart, spans: Span[], theme: Theme): void {
  const room = chartArea.width / spans.length;
  ctx.font = `10px ${theme.font}`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  ctx.fillStyle = theme.muted;
  for (const [axis, { min, max, valueAt }] of spans.entries()) {
    const x = scales.x.getPixelForValue(axis);
    const [top, bottom] = [scales.y.getPixelForValue(1), scales.y.getPixelForValue(0)];
    ctx.fillRect(x, top, 0.5, bottom - top);
    for (const [place, y] of [
      [max, top - 8],
      [min, bottom + 8],
    ]) {
      const text = formatNumber(valueAt(place), 3);
      if (ctx.measureText(text).width + LABEL_GAP < room) ctx.fillText(text, x, y);
    }
  }
}

function draw(data: RunData, scene: Scene, axes: Coordinate[], theme: Theme): Drawing {
  const spans = axes.map((axis: Coordinate): Span => coordinateSpan(data, axis));
  const sharesOf = (point: number[]): number[] =>
    spans.map(({ min, max, place }: Span, axis: number): number =>
      Math.min(1, Math.max(0, (place(point[axes[axis].index]) - min) / (max - min))),
    );
  const elitesOf = ({ points, eliteCount }: Scene): number[][] => points.slice(0, eliteCount);
  const earlier = (data.run.scenes ?? [])
    .filter(({ iteration }: Scene): boolean => iteration < scene.iteration)
    .flatMap(elitesOf);
  const step = Math.ceil(earlier.length / MOST_EARLIER_LINES);
  const last = data.rows[data.rows.length - 1];
  const best = isInfeasible(last, constraintTolerance(data.run)) ? [] : [last.xbest];
  return {
    description: `Parallel coordinates of ${axes.length} variables`,
    notes: [`iteration ${scene.iteration}`],
    x: {
      min: -0.4,
      max: axes.length - 0.6,
      ticks: [...axes.keys()],
      label: (axis: number): string => shortenLabel(axes[axis].label, 12),
    },
    y: { min: -0.1, max: 1.1, ticks: [0, 1], label: (share: number): string => (share ? 'high' : 'low') },
    marks: [],
    legend: [
      { label: 'best point', color: 'blue', style: 'bold' },
      { label: 'elites', color: 'orange', style: 'dashed' },
      { label: 'earlier elites', color: 'muted', style: 'solid' },
    ],
    paint(chart: PlotChart): void {
      paintLines(
        chart,
        earlier.filter((_: number[], index: number): boolean => index % step === 0).map(sharesOf),
        faded(theme.muted, 0.2),
        1,
      );
      chart.ctx.setLineDash([6, 3]);
      paintLines(chart, elitesOf(scene).map(sharesOf), theme.orange, 1);
      chart.ctx.setLineDash([]);
      paintLines(chart, best.map(sharesOf), theme.blue, 2.5);
      paintAxes(chart, spans, theme);
    },
  };
}

/** A line for each elite across the variables: where the lines bunch, the search has made up its mind. */
export function parallelPlot(page: Page): View {
  const pager = new Pager(page, 'Axes shown', AXES_PER_PAGE);
  const figure = new Figure(page, 'parallel', pager.element);
  return {
    element: figure.element,
    render(data: RunData): void {
      const axes = pager.pageOf(numericCoordinates(data.run));
      const scene = sceneInFocus(data, page.focus);
      figure.show(
        scene && axes.length > 1
          ? { title: 'Parallel coordinates', draw: (theme: Theme): Drawing => draw(data, scene, axes, theme) }
          : undefined,
      );
    },
  };
}
