import { color as parseColor } from 'chart.js/helpers';

const COLORS = [
  'blue',
  'orange',
  'green',
  'purple',
  'red',
  'muted',
  'grid',
  'text',
  'popup',
  'page',
] as const;

export type Color = (typeof COLORS)[number];

export type Theme = Record<Color | 'font', string>;

/** The colours that the style sheet takes from the editor's theme. */
export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const theme = { font: style.fontFamily } as Theme;
  for (const name of COLORS) theme[name] = style.getPropertyValue(`--${name}`).trim();
  return theme;
}

export function faded(color: string, alpha: number): string {
  return parseColor(color).alpha(alpha).rgbString() ?? color;
}
