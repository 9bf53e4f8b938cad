import { create } from '../dom.js';
import type { LineStyle } from './marks.js';
import type { Color } from './theme.js';

export interface LegendEntry {
  label: string;
  color: Color;
  style?: LineStyle;
  /** In place of a line. */
  glyph?: string;
  isOff?: boolean;
  /** Makes the entry a button. */
  toggle?(): void;
}

function entryElement({ label, color, style, glyph, isOff, toggle }: LegendEntry): HTMLElement {
  const swatch = create('i', glyph ? 'glyph' : style, glyph ?? '');
  swatch.style.color = `var(--${color})`;
  swatch.ariaHidden = 'true';
  const element = create(toggle ? 'button' : 'span', '', swatch, label);
  if (toggle) {
    element.ariaPressed = String(!isOff);
    element.title = `${isOff ? 'Show' : 'Hide'} ${label}`;
    element.addEventListener('click', toggle);
  }
  return element;
}

/** Keeps the keyboard's place. */
export function setLegend(legend: HTMLElement, entries: LegendEntry[]): void {
  const key = JSON.stringify(entries);
  if (legend.dataset.key === key) return;
  legend.dataset.key = key;
  const focused = [...legend.children].indexOf(document.activeElement as Element);
  legend.replaceChildren(...entries.map(entryElement));
  (legend.children[focused] as HTMLElement | undefined)?.focus();
}
