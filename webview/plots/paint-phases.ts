import type { Row } from '../../src/protocol/index.js';
import type { PlotChart } from './drawing.js';
import { layOutPhases } from './phase-marks.js';
import type { Theme } from './theme.js';

/** The room that the marks need above the plot. */
export const PHASE_STRIP_HEIGHT = 18;

export function paintPhases(
  { ctx, chartArea, scales }: PlotChart,
  starts: readonly Row[],
  placeOf: (row: Row) => number,
  theme: Theme,
): void {
  ctx.font = `10px ${theme.font}`;
  ctx.fillStyle = theme.muted;
  const marks = layOutPhases(
    starts,
    (row: Row): number => Math.round(Math.max(chartArea.left, scales.x.getPixelForValue(placeOf(row)))),
    (label: string): number => ctx.measureText(label).width,
    chartArea.right,
  );
  for (const { x, hasLine, label } of marks) {
    ctx.globalAlpha = 1;
    if (label) ctx.fillText(label, x, chartArea.top - 8);
    ctx.globalAlpha = label ? 1 : 0.5;
    ctx.fillRect(x, chartArea.top - 5, 1, 5);
    ctx.globalAlpha = 0.2;
    if (hasLine) ctx.fillRect(x, chartArea.top, 1, chartArea.height);
  }
  ctx.globalAlpha = 1;
}

/** The line that marks the chosen iteration. */
export function paintCursor({ ctx, chartArea, scales }: PlotChart, place: number, theme: Theme): void {
  ctx.fillStyle = theme.text;
  ctx.fillRect(
    Math.min(scales.x.getPixelForValue(place), chartArea.right - 1),
    chartArea.top,
    1,
    chartArea.height,
  );
}
