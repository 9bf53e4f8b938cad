import type { Action } from '../src/protocol/dashboard/messages.js';
import type { RunData } from '../src/protocol/dashboard/run-view.js';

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

export function dropdown(label: string, onChange: () => void): HTMLSelectElement {
  const element = create('select');
  element.ariaLabel = element.title = label;
  element.addEventListener('change', onChange);
  return element;
}

/** Leaves the same options alone, so that an open list stays open during a run. */
export function setOptions(
  select: HTMLSelectElement,
  options: [value: string, text: string][],
  initial: number = 0,
): void {
  const key = options.join('\n');
  if (select.dataset.key === key) return;
  select.dataset.key = key;
  select.replaceChildren(...options.map(([value, text]: [string, string]): Node => new Option(text, value)));
  select.selectedIndex = initial;
}

export function checkbox(
  label: string,
  onChange: (isChecked: boolean) => void,
): [HTMLLabelElement, HTMLInputElement] {
  const input = create('input');
  input.type = 'checkbox';
  input.addEventListener('change', (): void => onChange(input.checked));
  return [create('label', 'check', input, label), input];
}

/** Fills a list with plain text, where that has changed. */
export function setItems(list: HTMLElement, items: string[]): void {
  while (list.children.length > items.length) list.lastElementChild?.remove();
  for (const [index, item] of items.entries()) {
    setText((list.children[index] ?? list.appendChild(create('li'))) as HTMLElement, item);
  }
  list.hidden = items.length === 0;
}

/** Several views in one element. */
export function group(className: string, ...views: View[]): View {
  return {
    element: create('div', className, ...views.map((view: View): HTMLElement => view.element)),
    render(data: RunData): void {
      for (const view of views) view.render(data);
    },
  };
}

export function watchVisibility(element: HTMLElement, onChange: (isInView: boolean) => void): void {
  new IntersectionObserver((entries: IntersectionObserverEntry[]): void =>
    onChange(entries[entries.length - 1].isIntersecting),
  ).observe(element);
}
