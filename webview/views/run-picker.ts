import type { RunEntry } from '../../src/protocol/dashboard/host.js';
import { formatNumber } from '../../src/protocol/format.js';
import { checkbox, create } from '../dom.js';
import type { Page } from '../page.js';
import type { NamedCurve } from '../plots/comparison.js';

function nameOf({ label, method, seed }: RunEntry): string {
  return [label, method, seed !== undefined && `seed ${seed}`].filter(Boolean).join(' · ');
}

/** The problem's other stored runs, to be ticked for comparison. */
export class RunPicker {
  readonly element = create('div', 'run-picker');
  private readonly chosen = new Map<string, NamedCurve>();
  private listings = 0;

  constructor(private readonly page: Page) {
    this.element.role = 'group';
    this.element.ariaLabel = 'Runs to compare';
  }

  get curves(): NamedCurve[] {
    return [...this.chosen.values()];
  }

  async refresh(): Promise<void> {
    const listing = ++this.listings;
    const all = (await this.page.host.listRuns?.()) ?? [];
    if (listing !== this.listings) return;
    const entries = all.filter(({ isShown }: RunEntry): boolean => !isShown);
    for (const id of this.chosen.keys()) {
      if (!entries.some((entry: RunEntry): boolean => entry.id === id)) this.chosen.delete(id);
    }
    this.element.replaceChildren(...entries.map((entry: RunEntry): HTMLElement => this.line(entry)));
    if (entries.length === 0) this.element.append(create('p', 'muted', 'This problem has no other run yet.'));
    this.page.change();
  }

  private line(entry: RunEntry): HTMLElement {
    const [label, box] = checkbox(nameOf(entry), (): void => this.page.report(this.follow(entry, box)));
    box.checked = this.chosen.has(entry.id);
    label.append(create('code', '', entry.value === undefined ? 'no value' : formatNumber(entry.value, 8)));
    return label;
  }

  private async follow(entry: RunEntry, box: HTMLInputElement): Promise<void> {
    try {
      const curve = box.checked && (await this.page.host.loadCurve?.(entry.id));
      if (curve && box.checked) this.chosen.set(entry.id, { ...curve, label: nameOf(entry) });
      else this.chosen.delete(entry.id);
    } catch (error) {
      box.checked = false;
      throw error;
    }
    this.page.change();
  }
}
