import { create, type RunData, type View } from '../dom.js';

export interface SectionSetup {
  title: string;
  /** What is inside, for when it is closed. */
  hint?: string;
  isOpen: boolean;
  applies(data: RunData): boolean;
}

/** Detail on request. While it is closed, its content costs nothing. */
export function section({ title, hint = '', isOpen, applies }: SectionSetup, content: View): View {
  const summary = create('summary', '', create('h2', '', title), create('span', 'note', hint));
  const element = create('details', '', summary, content.element);
  let latest: RunData | undefined;
  element.open = isOpen;

  function render(data: RunData): void {
    latest = data;
    element.hidden = !applies(data);
    if (element.open && !element.hidden) content.render(data);
  }
  element.addEventListener('toggle', (): void => latest && render(latest));
  return { element, render };
}
