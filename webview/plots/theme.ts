export type Color = 'blue' | 'orange' | 'green' | 'purple' | 'red' | 'muted' | 'grid' | 'text' | 'popup';

export type Theme = Record<Color | 'font', string>;

/** The colours that the style sheet takes from the editor's theme. */
export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const read = (name: Color): string => style.getPropertyValue(`--${name}`).trim();
  return {
    blue: read('blue'),
    orange: read('orange'),
    green: read('green'),
    purple: read('purple'),
    red: read('red'),
    muted: read('muted'),
    grid: read('grid'),
    text: read('text'),
    popup: read('popup'),
    font: style.fontFamily,
  };
}
