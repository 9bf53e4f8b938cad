import { faded } from '../theme.js';

const TILE = 9;
const DOT_SPACING = 6;

export function hatching(target: CanvasRenderingContext2D, color: string, slant: '/' | '\\'): CanvasPattern {
  const tile = document.createElement('canvas');
  tile.width = tile.height = TILE;
  const context = tile.getContext('2d') as CanvasRenderingContext2D;
  context.strokeStyle = faded(color, 0.4);
  context.stroke(new Path2D(slant === '/' ? `M 0 ${TILE} L ${TILE} 0` : `M 0 0 L ${TILE} ${TILE}`));
  return target.createPattern(tile, 'repeat') as CanvasPattern;
}

/** Faint dots, which grow stronger where they are painted again. */
export function stippling(target: CanvasRenderingContext2D, color: string): CanvasPattern {
  const tile = document.createElement('canvas');
  tile.width = tile.height = DOT_SPACING;
  const context = tile.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = faded(color, 0.2);
  context.fillRect(0, 0, 1.5, 1.5);
  return target.createPattern(tile, 'repeat') as CanvasPattern;
}
