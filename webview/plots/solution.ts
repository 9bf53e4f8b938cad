import type { Point } from 'chart.js';
import { formatNumber } from '../../src/protocol/format.js';
import type { Picture } from '../../src/protocol/index.js';
import { create, type RunData, setText, type View } from '../dom.js';
import type { Page, Zoom } from '../page.js';
import { type Bar, BarList } from '../views/bar-list.js';
import type { Drawing, PlotChart } from './drawing.js';
import { Figure } from './figure.js';
import type { LegendEntry } from './legend.js';
import { DASHES, dots, GLYPHS, line, type Marks, nthLook } from './marks.js';
import { rangeOf, spanOf } from './scale.js';
import type { Theme } from './theme.js';

type Trace = NonNullable<Picture['lines']>[number];
type Segment = NonNullable<Picture['segments']>[number];

/** More would crowd out the picture. */
const MOST_LEGEND_ENTRIES = 12;
const THICKEST = 8;

function pointsOf({ x, y }: Trace): Point[] {
  return x.map(
    (value: number, index: number): Point =>
      Number.isFinite(value + y[index]) ? { x: value, y: y[index] } : { x: Number.NaN, y: Number.NaN },
  );
}

function paintSegments(
  { ctx, scales: { x, y } }: PlotChart,
  segments: Segment[],
  lookOf: (segment: Segment) => number,
  theme: Theme,
): void {
  const [, widest] = rangeOf(segments.map(({ width }: Segment): number => width ?? Number.NaN));
  for (const segment of segments) {
    const { from, to, width } = segment;
    const { color, style } = nthLook(lookOf(segment));
    ctx.strokeStyle = theme[color];
    ctx.lineWidth = width === undefined ? 1.5 : Math.max(0.5, (THICKEST * width) / widest || 0);
    ctx.setLineDash(DASHES[style].map((length: number): number => length * Math.max(1, ctx.lineWidth / 3)));
    ctx.beginPath();
    ctx.moveTo(x.getPixelForValue(from[0]), y.getPixelForValue(from[1]));
    ctx.lineTo(x.getPixelForValue(to[0]), y.getPixelForValue(to[1]));
    ctx.stroke();
  }
}

function draw(picture: Picture, note: string, theme: Theme, zoom: Zoom | undefined): Drawing {
  const { lines = [], points = [], segments = [] } = picture;
  const traces = [...points, ...lines];
  const labels = [...new Set(segments.map(({ label }: Segment): string | undefined => label))];
  // A label for each segment names it, and is no kind to tell by its look.
  const kinds = labels.length > 5 ? [undefined] : labels;
  const firstPointLook = lines.length + kinds.length;
  const lookOf = ({ label }: Segment): number => lines.length + Math.max(0, kinds.indexOf(label));
  const ends = segments.flatMap(({ from, to }: Segment): number[][] => [from, to]);
  const extent = (axis: 'x' | 'y'): number[] => [
    ...traces.flatMap((trace: Trace): number[] => trace[axis]),
    ...ends.map((end: number[]): number => end[axis === 'x' ? 0 : 1]),
  ];
  const legend: LegendEntry[] = [
    ...[...lines.map(({ label }: Trace): string | undefined => label), ...kinds].map(
      (label: string | undefined, index: number): LegendEntry => ({ ...nthLook(index), label: label ?? '' }),
    ),
    ...points.map(
      ({ label = '' }: Trace, index: number): LegendEntry => ({
        label,
        color: nthLook(firstPointLook + index).color,
        glyph: GLYPHS[nthLook(index).shape],
      }),
    ),
  ];
  return {
    description: picture.title ?? "The problem's picture of the point",
    notes: [note],
    x: { ...spanOf(rangeOf(extent('x'), 0.04), false, zoom?.x), title: picture.xLabel },
    y: { ...spanOf(rangeOf(extent('y'), 0.06), false, zoom?.y), title: picture.yLabel },
    hasEqualAxes: picture.equalAxes,
    marks: [
      ...points.map(
        (trace: Trace, index: number): Marks => ({
          ...dots(
            pointsOf(trace),
            theme[nthLook(firstPointLook + index).color],
            nthLook(index).shape,
            trace.x.length > 200 ? 2 : 3.5,
          ),
          // What comes later lies on top.
          order: -1 - index,
        }),
      ),
      ...lines.map(
        (trace: Trace, index: number): Marks => ({
          ...line(pointsOf(trace), theme[nthLook(index).color], nthLook(index).style),
          borderWidth: 2,
        }),
      ),
    ],
    legend: legend.filter(({ label }: LegendEntry): boolean => label !== '').slice(0, MOST_LEGEND_ENTRIES),
    paint: (chart: PlotChart): void => paintSegments(chart, segments, lookOf, theme),
    tooltip: {
      mode: 'nearest',
      line(series: number, index: number): string | undefined {
        const trace = traces[series];
        return (
          trace && `${trace.label ?? ''} (${formatNumber(trace.x[index])}, ${formatNumber(trace.y[index])})`
        );
      },
    },
  };
}

/** The problem's own `plot` of the best point. */
export function solutionPlot(page: Page): View {
  const figure = new Figure(page, 'solution');
  const bars = new BarList('solution-bars');
  const fault = create('p', 'plot-fault');
  const element = create('div', 'stack', figure.element, bars.element, fault);
  return {
    element,
    render({ run }: RunData): void {
      const { picture, pictureFault } = run.portrait ?? {};
      const note = (run.result ?? run.best)?.feasible === false ? '⚠ an infeasible point' : '';
      const title = picture?.title ?? (note ? 'Least violating point' : 'Best point');
      const hasMarks = [picture?.lines, picture?.points, picture?.segments].some(
        (marks?: unknown[]): boolean => Boolean(marks?.length),
      );
      element.hidden = !picture && !pictureFault;
      setText(fault, pictureFault ? `⚠ No picture: ${pictureFault}` : '');
      figure.show(
        picture && hasMarks
          ? {
              title,
              zoom: { key: 'solution', mode: 'xy' },
              draw: (theme: Theme, zoom: Zoom | undefined): Drawing => draw(picture, note, theme, zoom),
            }
          : undefined,
      );
      bars.show(
        hasMarks ? '' : title,
        hasMarks ? '' : [picture?.yLabel, note].filter(Boolean).join(' · '),
        (picture?.bars ?? []).map(
          ({ label, value }: Omit<Bar, 'text'>): Bar => ({ label, value, text: formatNumber(value, 4) }),
        ),
      );
    },
  };
}
