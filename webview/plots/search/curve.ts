import type { Point } from 'chart.js';
import { constraintTolerance } from '../../../src/protocol/dashboard/run-view.js';
import type { Readings, Scene } from '../../../src/protocol/index.js';
import { mixtureOf } from '../../analysis/mixture.js';
import type { Prediction } from '../../model/messages.js';
import { fitAxis } from '../axis.js';
import type { Drawing, PlotChart } from '../drawing.js';
import type { LegendEntry } from '../legend.js';
import { line, type Marks } from '../marks.js';
import { bandEdge } from '../series.js';
import { faded, type Theme } from '../theme.js';
import type { GridLine } from './grid.js';
import { hatching } from './hatching.js';
import { describeSlice, type Slice } from './plane.js';
import { drawSamples, type Sample } from './samples.js';

/** A band may be far wider than its curve, and must not flatten it: the axis grows by the curve's height at most. */
function inReach(band: number[], curve: number[]): number[] {
  const finite = curve.filter(Number.isFinite);
  const [low, high] = [Math.min(...finite), Math.max(...finite)];
  return band.filter((value: number): boolean => value >= 2 * low - high && value <= 2 * high - low);
}

/** The search over one variable, on the objective's curve where there is one. */
export function drawCurve(
  slice: Slice,
  map: { grid: GridLine[]; readings: Readings | Prediction } | undefined,
  theme: Theme,
): Omit<Drawing, 'notes'> {
  const { data, scene, observed, axes, spans } = slice;
  const [{ index, label, lower }] = axes;
  const [x] = spans;
  const { values = [], excesses = [] } = map?.readings ?? {};
  const places = map?.grid[0].values.map(x.place) ?? [];
  const band = map && 'lows' in map.readings ? [map.readings.lows, map.readings.highs] : [];
  const y = fitAxis(
    map
      ? [...values, ...inReach(band.flat(), values)]
      : (data.run.scenes ?? []).flatMap((one: Scene): number[] => one.values),
    'linear',
  );
  const samples = drawSamples(
    slice,
    ({ point, value }: Sample): Point => ({ x: x.place(point[index]), y: value }),
    theme,
  );
  const infeasible = places.filter(
    (_: number, at: number): boolean => excesses[at] > constraintTolerance(data.run),
  );
  const legend: (LegendEntry | false | undefined)[] = [
    map && { label: observed ? 'model' : 'objective', color: 'blue', style: 'solid' },
    observed && { label: 'model ± 2σ', color: 'blue', glyph: '░' },
    scene && { label: 'mean ± 2σ', color: 'purple', glyph: '░' },
    infeasible.length > 0 && { label: 'infeasible', color: 'red', glyph: '▨' },
  ];
  const curve = values.map((value: number, at: number): Point => ({ x: places[at], y: y.place(value) }));
  return {
    description: describeSlice(slice, map && 'The objective'),
    x: { ...x, title: label },
    y,
    marks: [
      ...samples.marks,
      { ...line(curve, theme.blue, 'solid'), borderWidth: 2 },
      ...band.map((edge: number[], at: number): Marks => bandEdge(places, edge, y, theme.blue, at === 1)),
    ],
    legend: [...samples.legend, ...(legend.filter(Boolean) as LegendEntry[])],
    tooltip: samples.tooltip,
    paint({ ctx, chartArea, scales }: PlotChart): void {
      function shade(from: number, to: number): void {
        const [left, right] = [from, to].map((place: number): number =>
          Math.round(scales.x.getPixelForValue(place)),
        );
        ctx.fillRect(left, chartArea.top, right - left, chartArea.height);
      }
      ctx.fillStyle = faded(theme.purple, 0.15);
      for (const { mean, sigma } of scene ? (mixtureOf(scene) ?? [scene]) : []) {
        shade(
          x.place(Math.max(lower, mean[index] - 2 * sigma[index])),
          x.place(mean[index] + 2 * sigma[index]),
        );
      }
      ctx.fillStyle = hatching(ctx, theme.red, '/');
      const step = map?.grid[0].step ?? 0;
      for (const place of infeasible) shade(place - step / 2, place + step / 2);
    },
  };
}
