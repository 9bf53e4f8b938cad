import { shortenLabel } from '../../src/protocol/format.js';
import { dropdown, setOptions } from '../dom.js';
import type { Page } from '../page.js';

/** A choice among pages of variables, hidden where all fit on one. */
export class Pager {
  readonly element: HTMLSelectElement;

  constructor(
    page: Page,
    label: string,
    private readonly size: number,
  ) {
    this.element = dropdown(label, (): void => page.change());
  }

  pageOf<Item extends { label: string }>(items: readonly Item[]): Item[] {
    const options: [string, string][] = [];
    for (let first = 0; first < items.length; first += this.size) {
      const ends = new Set([items[first].label, items[Math.min(first + this.size, items.length) - 1].label]);
      options.push([
        String(first),
        [...ends].map((label: string): string => shortenLabel(label, 22)).join(' to '),
      ]);
    }
    setOptions(this.element, options);
    this.element.hidden = options.length < 2;
    const first = Number(this.element.value);
    return items.slice(first, first + this.size);
  }
}
