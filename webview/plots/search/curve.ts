import type { Point } from 'chart.js';
import { constraintTolerance } from '../../../src/protocol/dashboard/run-view.js';
import type { Readings, Scene } from '../../../src/protocol/index.js';
import { mixtureOf } from '../../analysis/mixture.js';
import { fitAxis } from '../axis.js';
import type { Drawing, PlotChart } from '../drawing.js';
import type { LegendEntry } from '../legend.js';
import { line } from '../marks.js';
import { faded, type Theme } from '../theme.js';
import type { GridLine } from './grid.js';
import { hatching } from './hatching.js';
import type { Slice } from './plane.js';
import { drawSamples, type Sample } from './samples.js';

/** The search over one variable, on the objective's curve where there is one. */
export function drawCurve(
  slice: Slice,
  map: { grid: GridLine[]; readings: Readings } | undefined,
  theme: Theme,
): Omit<Drawing, 'notes'> {
  const { data, scene, axes, spans } = slice;
  const [{ index, label, lower }] = axes;
  const [x] = spans;
  const { values = [], excesses = [] } = map?.readings ?? {};
  const places = map?.grid[0].values.map(x.place) ?? [];
  const y = fitAxis(
    map ? values : (data.run.scenes ?? []).flatMap((one: Scene): number[] => one.values),
    'linear',
  );
  const samples = drawSamples(
    data,
    scene,
    ({ point, value }: Sample): Point => ({ x: x.place(point[index]), y: value }),
    theme,
  );
  const infeasible = places.filter(
    (_: number, at: number): boolean => excesses[at] > constraintTolerance(data.run),
  );
  const legend: (LegendEntry | false | undefined)[] = [
    map && { label: 'objective', color: 'blue', style: 'solid' },
    { label: 'mean ± 2σ', color: 'purple', glyph: '░' },
    infeasible.length > 0 && { label: 'infeasible', color: 'red', glyph: '▨' },
  ];
  const curve = values.map((value: number, at: number): Point => ({ x: places[at], y: y.place(value) }));
  return {
    description: `${map ? 'The objective and samples' : 'Samples'} over ${label} at iteration ${scene.iteration}`,
    x: { ...x, title: label },
    y,
    marks: [...samples.marks, { ...line(curve, theme.blue, 'solid'), borderWidth: 2 }],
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
      for (const { mean, sigma } of mixtureOf(scene) ?? [scene]) {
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
