import type { Chart, ChartOptions } from 'chart.js';
import type { Range, Zoom } from '../page.js';
import type { PlotChart } from './drawing.js';

export type ZoomMode = 'x' | 'xy';

export const ZOOM_HELP = 'Drag to zoom, or press + and −. Arrow keys pan, and 0 shows all.';

const PAN_PIXELS = 60;

export function zoomOf({ scales: { x, y } }: Pick<Chart, 'scales'>, mode: ZoomMode): Zoom {
  return { x: [x.min, x.max], y: mode === 'xy' ? [y.min, y.max] : undefined };
}

/** Narrower, and rounding would leave nothing between the ends. */
export function isUsable({ x, y = x }: Zoom): boolean {
  return [x, y].every(([low, high]: Range): boolean => high - low > 1e-12 * Math.abs(high));
}

export function zoomOptions(
  mode: ZoomMode,
  onZoom: () => void,
): NonNullable<ChartOptions['plugins']>['zoom'] {
  return {
    zoom: {
      mode,
      drag: { enabled: true, threshold: 8, backgroundColor: 'rgba(128, 128, 128, 0.25)' },
      wheel: { enabled: true, modifierKey: 'ctrl' },
      // The page draws itself again from the stored zoom, so it cannot wait for the gesture's end.
      onZoom,
    },
  };
}

/** Returns whether the key zoomed or panned. */
export function moveByKey(chart: PlotChart, key: string, mode: ZoomMode): boolean {
  const step = (less: string, more: string): number =>
    PAN_PIXELS * (Number(key === less) - Number(key === more));
  const pan = { x: step('ArrowLeft', 'ArrowRight'), y: mode === 'xy' ? step('ArrowUp', 'ArrowDown') : 0 };
  const factor = key === '+' || key === '=' ? 1.4 : key === '-' ? 0.4 : 1;
  if (factor !== 1) chart.zoom({ x: factor, y: mode === 'xy' ? factor : 1 });
  else if (pan.x || pan.y) chart.pan(pan);
  else return false;
  return true;
}
