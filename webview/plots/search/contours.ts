import { contours } from 'd3-contour';
import type { Readings } from '../../../src/protocol/index.js';
import { quantile, sorted } from '../../analysis/statistics.js';
import type { Prediction } from '../../model/messages.js';
import type { PlotChart } from '../drawing.js';
import { faded, type Theme } from '../theme.js';
import type { GridLine } from './grid.js';
import { hatching, stippling } from './hatching.js';

/** The share of the view that each contour encloses. By rank, so that no wild value can flatten the map. */
const SHARES = [0.85, 0.7, 0.55, 0.4, 0.28, 0.18, 0.1, 0.05, 0.02, 0.006];
/** More curves would hide the map below them. */
const MOST_EQUALITIES = 4;

/** A model's map fades by a step where its deviation passes each of these shares of the values' own. By eye. */
const DOUBTS = [0.2, 0.35, 0.5];

/** Outlines in the grid's own units. */
export interface Contours {
  levels: Path2D[];
  /** Where a model is unsure, each within the last. */
  doubtful: Path2D[];
  infeasible?: Path2D;
  failed?: Path2D;
  equalities: Path2D[];
}

export function traceContours(
  [across, up]: GridLine[],
  readings: Readings | Prediction,
  sign: number,
  tolerance: number,
): Contours {
  const tracer = contours().size([across.values.length, up.values.length]);
  function atLeast(values: number[], threshold: number): Path2D {
    const path = new Path2D();
    for (const ring of tracer.contour(values, threshold).coordinates.flat()) {
      path.moveTo(ring[0][0], ring[0][1]);
      for (const [x, y] of ring) path.lineTo(x, y);
    }
    return path;
  }
  const { values, excesses, equalities } = readings;
  const doubts = 'doubts' in readings ? readings.doubts : [];
  const merits = values.map((value: number): number => (Number.isFinite(value) ? -sign * value : Number.NaN));
  const ordered = sorted(merits);
  const thresholds = new Set(
    ordered.length > 0 ? SHARES.map((share: number): number => quantile(ordered, 1 - share)) : [],
  );
  const isInfeasible = (excess: number): boolean => excess > tolerance;
  const equalityCount = Math.min(
    MOST_EQUALITIES,
    Math.max(...equalities.map((row: number[]): number => row.length)),
  );
  return {
    levels: [...thresholds].map((threshold: number): Path2D => atLeast(merits, threshold)),
    doubtful: DOUBTS.filter((level: number): boolean =>
      doubts.some((doubt: number): boolean => doubt > level),
    ).map((level: number): Path2D => atLeast(doubts, level)),
    infeasible: excesses.some(isInfeasible) ? atLeast(excesses, tolerance || Number.MIN_VALUE) : undefined,
    failed: merits.some(Number.isNaN) ? atLeast(merits.map(Number.isNaN).map(Number), 0.5) : undefined,
    equalities: Array.from(
      { length: equalityCount },
      (_: unknown, k: number): Path2D =>
        atLeast(
          equalities.map((row: number[]): number => row[k] ?? Number.NaN),
          0,
        ),
    ),
  };
}

export function paintContours(
  { ctx, scales }: PlotChart,
  [across, up]: GridLine[],
  map: Contours,
  theme: Theme,
): void {
  // The tracer puts the value of grid point i at i + ½.
  const xOf = (units: number): number =>
    scales.x.getPixelForValue(across.first + (units - 0.5) * across.step);
  const yOf = (units: number): number => scales.y.getPixelForValue(up.first + (units - 0.5) * up.step);
  const toPixels = new DOMMatrix([xOf(1) - xOf(0), 0, 0, yOf(1) - yOf(0), xOf(0), yOf(0)]);
  function placed(path: Path2D): Path2D {
    const moved = new Path2D();
    moved.addPath(path, toPixels);
    return moved;
  }
  function paint(path: Path2D | undefined, fill: string | CanvasPattern, stroke: string): void {
    if (!path) return;
    const outline = placed(path);
    ctx.fillStyle = fill;
    ctx.strokeStyle = stroke;
    ctx.fill(outline, 'evenodd');
    ctx.stroke(outline);
  }
  const frame = new Path2D();
  frame.rect(0.5, 0.5, across.values.length - 1, up.values.length - 1);
  ctx.clip(placed(frame));
  for (const level of map.levels) paint(level, faded(theme.blue, 0.055), faded(theme.blue, 0.35));
  for (const region of map.doubtful) paint(region, faded(theme.page, 0.3), 'transparent');
  // Fading alone would read as a worse value.
  for (const region of map.doubtful) paint(region, stippling(ctx, theme.muted), 'transparent');
  paint(map.infeasible, faded(theme.page, 0.55), theme.red);
  paint(map.infeasible, hatching(ctx, theme.red, '/'), theme.red);
  paint(map.failed, hatching(ctx, theme.muted, '\\'), theme.muted);
  ctx.lineWidth = 2;
  ctx.setLineDash([6, 3]);
  for (const equality of map.equalities) paint(equality, 'transparent', theme.red);
}
