import { dropdown, setOptions } from '../dom.js';
import type { Page } from '../page.js';
import type { AxisKind } from './axis.js';

/** The user's choice of how a plot shows the objective's values. */
export class ValueAxis {
  readonly element: HTMLSelectElement;

  constructor(page: Page, label: string) {
    this.element = dropdown(label, (): void => page.change());
    setOptions(this.element, [
      ['auto', 'Value'],
      ['linear', 'Value, linear'],
      ['log', 'Value, log'],
      ['gap', 'Gap to best, log'],
    ]);
  }

  get isGap(): boolean {
    return this.element.value === 'gap';
  }

  get kind(): AxisKind {
    return this.isGap ? 'log' : (this.element.value as AxisKind);
  }

  shown(value: number, best: number): number {
    return this.isGap ? Math.abs(value - best) : value;
  }
}
