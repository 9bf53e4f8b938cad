import type { Point } from 'chart.js';
import { type RunData, settingsOf } from '../../../src/protocol/dashboard/run-view.js';
import type { Scene } from '../../../src/protocol/index.js';
import type { Coordinate } from '../../analysis/coordinates.js';
import { type MixtureComponent, mixtureOf } from '../../analysis/mixture.js';
import { dot, standardized } from '../../analysis/statistics.js';
import type { Observed } from '../../model/observations.js';
import type { Drawing, PlotChart } from '../drawing.js';
import type { LegendEntry } from '../legend.js';
import { line, type Marks } from '../marks.js';
import type { Span } from '../scale.js';
import type { Theme } from '../theme.js';
import { type Contours, paintContours } from './contours.js';
import type { GridLine } from './grid.js';
import { drawSamples, type Sample } from './samples.js';

export interface Slice {
  data: RunData;
  /** Absent until the first iteration has ended. */
  scene: Scene | undefined;
  /** Present where the picture is a model's. */
  observed?: Observed;
  axes: Coordinate[];
  spans: Span[];
}

/** Enough to look smooth at a plot's size. */
const ELLIPSE_POINTS = 64;
/** The correlation of fewer points is mostly chance. */
const FEWEST_FOR_TILT = 6;

/** The classic method samples each variable by itself. The others' correlation shows in their points. */
function tiltOf({ data, axes }: Slice, scene: Scene): number {
  if (settingsOf(data.run)?.Method === 'classic' || mixtureOf(scene) || scene.points.length < FEWEST_FOR_TILT)
    return 0;
  const [first, second] = axes.map(({ index }: Coordinate): number[] =>
    standardized(scene.points.map((point: number[]): number => point[index])),
  );
  return Math.max(-1, Math.min(1, dot(first, second)));
}

/** Two standard deviations around the mean. */
function ellipse(
  { axes, spans }: Slice,
  { mean, sigma }: Omit<MixtureComponent, 'weight'>,
  tilt: number,
): Point[] {
  const along = (axis: number, sigmas: number): number => {
    const { index, isLog } = axes[axis];
    return spans[axis].place(mean[index]) + sigmas * sigma[index] * (isLog ? Math.LOG10E / mean[index] : 1);
  };
  return Array.from({ length: ELLIPSE_POINTS + 1 }, (_: unknown, step: number): Point => {
    const angle = (2 * Math.PI * step) / ELLIPSE_POINTS;
    return { x: along(0, 2 * Math.cos(angle)), y: along(1, 2 * Math.cos(angle - Math.acos(tilt))) };
  });
}

/** Each restart begins a new path. */
function meanPath({ data }: Slice, scene: Scene): number[][] {
  const earlier = (data.run.scenes ?? []).filter(
    ({ iteration }: Scene): boolean => iteration <= scene.iteration,
  );
  const restart = earlier.findLast(({ phase }: Scene): boolean => phase.startsWith('restart'));
  const first = earlier.findIndex(({ phase }: Scene): boolean => phase === restart?.phase);
  return earlier.slice(Math.max(0, first)).map(({ mean }: Scene): number[] => mean);
}

/** What a picture shows, for those who cannot see it. */
export function describeSlice({ scene, observed, axes }: Slice, objective: string | undefined): string {
  const over = axes.map(({ label }: Coordinate): string => label).join(' and ');
  const what = observed
    ? 'A model and the evaluated points'
    : objective
      ? `${objective} and samples`
      : 'Samples';
  return `${what} over ${over}${scene ? ` at iteration ${scene.iteration}` : ''}`;
}

/** The search over two variables, on a contour map where there is one. */
export function drawPlane(
  slice: Slice,
  map: { grid: GridLine[]; contours: Contours } | undefined,
  theme: Theme,
): Omit<Drawing, 'notes'> {
  const { scene, axes, spans } = slice;
  const [x, y] = spans;
  const placeOf = (point: number[]): Point => ({
    x: x.place(point[axes[0].index]),
    y: y.place(point[axes[1].index]),
  });
  const samples = drawSamples(slice, ({ point }: Sample): Point => placeOf(point), theme);
  const mixture = scene && mixtureOf(scene);
  const tilt = scene ? tiltOf(slice, scene) : 0;
  const legend: (LegendEntry | false | undefined)[] = [
    scene && { label: mixture ? 'components, 2σ' : 'distribution, 2σ', color: 'purple', style: 'bold' },
    scene && !mixture && { label: "mean's path", color: 'text', style: 'dotted' },
    map && { label: 'stronger blue is better', color: 'blue', glyph: '◎' },
    Boolean(map?.contours.doubtful.length) && {
      label: 'faded and dotted is uncertain',
      color: 'muted',
      glyph: '⁘',
    },
    map?.contours.infeasible && { label: 'infeasible', color: 'red', glyph: '▨' },
    map?.contours.failed && { label: 'no value', color: 'muted', glyph: '▧' },
    Boolean(map?.contours.equalities.length) && { label: 'equality', color: 'red', style: 'dashed' },
  ];
  return {
    description: describeSlice(slice, map && 'Contours'),
    x: { ...x, title: axes[0].label },
    y: { ...y, title: axes[1].label },
    marks: [
      ...samples.marks,
      ...(mixture ?? (scene ? [scene] : [])).map(
        (component: Omit<MixtureComponent, 'weight'>): Marks => ({
          ...line(ellipse(slice, component, tilt), theme.purple, 'solid'),
          borderWidth: 2,
        }),
      ),
      line(mixture || !scene ? [] : meanPath(slice, scene).map(placeOf), theme.text, 'dotted'),
    ],
    legend: [...samples.legend, ...(legend.filter(Boolean) as LegendEntry[])],
    tooltip: samples.tooltip,
    paint: (chart: PlotChart): void => map && paintContours(chart, map.grid, map.contours, theme),
  };
}
