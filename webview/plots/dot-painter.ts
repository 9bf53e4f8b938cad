import { drawPoint } from 'chart.js/helpers';
import type { PlotChart } from './drawing.js';
import type { Shape } from './marks.js';

export interface DotLook {
  color: string;
  shape: Shape;
  radius: number;
  isHollow?: boolean;
}

/** Smaller than this, a filled dot looks the same as a square, which is many times quicker to paint. */
const LEAST_ROUND_RADIUS = 2;

/**
 * Paints up to 100,000 dots, which would be too many for the chart's own points. A dot that would all but hide under
 * another is left out. An arrow points to a value beyond the edge.
 */
export function paintDots(
  { ctx, chartArea: area, scales: { x, y } }: PlotChart,
  places: ArrayLike<number>,
  heightOf: (index: number) => number,
  { color, shape, radius, isHollow }: DotLook,
  isArrow: (index: number) => boolean = (): boolean => false,
): void {
  const isOutline = isHollow || shape === 'crossRot';
  const cell = radius < LEAST_ROUND_RADIUS || isOutline ? 1.5 * radius : 1;
  const columns = Math.ceil(area.width / cell) + 1;
  const isTaken = new Uint8Array(columns * (Math.ceil(area.height / cell) + 1));
  const [across, up] = [area.width / (x.max - x.min), area.height / (y.max - y.min)];
  ctx.fillStyle = isHollow ? 'transparent' : color;
  ctx.strokeStyle = color;
  ctx.lineWidth = 1.25;
  for (let index = 0; index < places.length; index++) {
    const left = (places[index] - x.min) * across;
    // A dot at an edge stays whole.
    const top = Math.min(area.height - radius, Math.max(radius, (y.max - heightOf(index)) * up));
    const at = Math.floor(top / cell) * columns + Math.floor(left / cell);
    if (isTaken[at] !== 0) continue;
    isTaken[at] = 1;
    const [dotX, dotY] = [area.left + left, area.top + top];
    const style = { pointStyle: shape, radius, borderWidth: Number(isOutline), rotation: 0 };
    if (isArrow(index))
      drawPoint(
        ctx,
        { ...style, pointStyle: 'triangle', radius: 4, rotation: 2 * top > area.height ? 180 : 0 },
        dotX,
        dotY,
      );
    else if (radius < LEAST_ROUND_RADIUS && !isOutline)
      ctx.fillRect(dotX - radius, dotY - radius, 2 * radius, 2 * radius);
    else drawPoint(ctx, style, dotX, dotY);
  }
}
