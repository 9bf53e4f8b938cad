import { create, setText } from '../dom.js';
import type { Range } from '../page.js';
import { rangeOf } from '../plots/scale.js';

export interface Bar {
  label: string;
  value: number;
  /** The value in words or figures. */
  text: string;
  isBad?: boolean;
  /** Where an uncertain value may lie. */
  band?: Range;
}

/** Each is a row of elements, and nobody reads more. */
const MOST_BARS = 200;

/** Labelled bars from a common zero, as text that a screen reader can follow. */
export class BarList {
  readonly element: HTMLElement;
  private readonly title = create('span');
  private readonly note = create('span', 'note');
  private readonly list = create('ul', 'bars');

  /** The track spans `least`, and more where the values need it. */
  constructor(
    className: string,
    private readonly least: Range = [0, 0],
  ) {
    this.element = create('section', className, create('h3', '', this.title, this.note), this.list);
  }

  /** With no bars, it shows `whenEmpty` or else hides. */
  show(title: string, note: string, all: readonly Bar[], whenEmpty?: string): void {
    const bars = all.slice(0, MOST_BARS);
    const cut = all.length > bars.length ? `the first ${bars.length} of ${all.length}` : '';
    const [low, high] = rangeOf([
      ...this.least,
      ...bars.flatMap(({ value, band }: Bar): number[] => [value, ...(band ?? [])]),
    ]);
    const percent = (length: number): string => `${Math.min(100, (100 * length) / (high - low)) || 0}%`;
    this.element.hidden = bars.length === 0 && whenEmpty === undefined;
    setText(this.title, title);
    setText(this.note, bars.length === 0 ? (whenEmpty ?? '') : [note, cut].filter(Boolean).join(' · '));
    while (this.list.children.length > bars.length) this.list.lastElementChild?.remove();
    for (const [index, { label, value, text, isBad, band }] of bars.entries()) {
      const item =
        this.list.children[index] ??
        this.list.appendChild(
          create(
            'li',
            '',
            create('span'),
            create('span', 'track', create('i'), create('span', 'band')),
            create('span'),
          ),
        );
      const [name, track, figure] = [...item.children] as HTMLElement[];
      const fill = track.firstElementChild as HTMLElement;
      name.textContent = name.title = label;
      setText(figure, text);
      fill.className = isBad ? 'bad' : 'busy';
      fill.style.marginLeft = percent(Math.max(0, Math.min(0, value) - low));
      fill.style.width = percent(Math.abs(value));
      const whisker = track.lastElementChild as HTMLElement;
      whisker.hidden = !band;
      whisker.style.left = percent((band?.[0] ?? 0) - low);
      whisker.style.width = percent(band ? band[1] - band[0] : 0);
    }
  }
}
