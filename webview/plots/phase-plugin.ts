import type { Chart, Plugin } from 'chart.js';
import type { Row } from '../../src/protocol/index.js';
import { layOutPhases } from './phase-marks.js';
import { readTheme } from './theme.js';

/** The room that the marks need above the plot. */
export const PHASE_STRIP_HEIGHT = 18;

export function phasePlugin(getStarts: () => readonly Row[]): Plugin<'line'> {
  return {
    id: 'phases',
    beforeDatasetsDraw({ ctx, chartArea, scales, width }: Chart<'line'>): void {
      if (getStarts().length === 0) return;
      const theme = readTheme();
      ctx.save();
      ctx.font = `10px ${theme.font}`;
      ctx.fillStyle = theme.muted;
      const marks = layOutPhases(
        getStarts(),
        (iteration: number): number => Math.round(scales.x.getPixelForValue(iteration)),
        (label: string): number => ctx.measureText(label).width,
        width,
      );
      for (const { x, hasLine, label } of marks) {
        ctx.globalAlpha = 1;
        if (label) ctx.fillText(label, x, chartArea.top - 8);
        ctx.globalAlpha = label ? 1 : 0.5;
        ctx.fillRect(x, chartArea.top - 5, 1, 5);
        ctx.globalAlpha = 0.3;
        if (hasLine) ctx.fillRect(x, chartArea.top, 1, chartArea.height);
      }
      ctx.restore();
    },
  };
}
