import type { LegendEntry } from '../plots/legend.js';
import { DASHES } from '../plots/marks.js';
import { readTheme } from '../plots/theme.js';

const MARGIN = 12;
const LINE_HEIGHT = 18;
const SWATCH_WIDTH = 22;

/** A plot with its title and legend, on the page's background, in base64. */
export function plotAsPng(plot: HTMLCanvasElement, title: string, legend: LegendEntry[]): string {
  const theme = readTheme();
  const { clientWidth: width, clientHeight: height } = plot;
  const shown = legend.filter(({ isOff }: LegendEntry): boolean => !isOff);
  const canvas = document.createElement('canvas');
  const ratio = plot.width / width;
  canvas.width = ratio * (width + 2 * MARGIN);
  canvas.height = ratio * (height + 2 * MARGIN + (1 + shown.length) * LINE_HEIGHT);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = theme.page;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(ratio, ratio);
  context.translate(MARGIN, MARGIN);
  context.drawImage(plot, 0, LINE_HEIGHT, width, height);
  context.font = `12px ${theme.font}`;
  context.textBaseline = 'middle';
  context.fillStyle = theme.text;
  context.fillText(title, 0, LINE_HEIGHT / 3, width);
  context.lineWidth = 2;
  for (const [index, { label, color, style, glyph }] of shown.entries()) {
    const y = height + (index + 1.5) * LINE_HEIGHT;
    context.fillStyle = context.strokeStyle = theme[color];
    context.setLineDash(DASHES[style ?? 'solid']);
    if (glyph) context.fillText(glyph, 2, y);
    else context.stroke(new Path2D(`M 0 ${y} H ${SWATCH_WIDTH - 4}`));
    context.fillStyle = theme.text;
    context.fillText(label, SWATCH_WIDTH, y, width - SWATCH_WIDTH);
  }
  return canvas.toDataURL('image/png').replace(/^.*,/, '');
}
