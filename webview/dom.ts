import type { Action } from './link/messages.js';
import type { RunData } from './link/run-view.js';

export type { RunData };

/** A part of the page. */
export interface View {
  readonly element: HTMLElement;
  render(data: RunData): void;
}

export type Act = (action: Action) => void;

/** Strings become text nodes, so nothing that a problem names is ever read as markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, label: string, onClick: () => void): HTMLButtonElement {
  const element = create('button', className, label);
  element.addEventListener('click', onClick);
  return element;
}

/** Hides an empty element, and leaves unchanged text alone so that a selection in it lasts. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
  element.hidden = text === '';
}

/** Fills a description list, reusing its entries. */
export function setEntries(list: HTMLDListElement, entries: [name: string, value: string][]): void {
  while (list.children.length > entries.length) list.lastElementChild?.remove();
  for (const [index, [name, value]] of entries.entries()) {
    const entry = list.children[index] ?? list.appendChild(create('div', '', create('dt'), create('dd')));
    entry.classList.toggle('wide', name.length + value.length > 28);
    setText(entry.children[0] as HTMLElement, name);
    setText(entry.children[1] as HTMLElement, value);
  }
  list.hidden = entries.length === 0;
}
