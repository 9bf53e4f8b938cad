import { create, type RunData, setItems, type View } from '../dom.js';

/** What the run has said of itself, such as how it went on from an earlier one. */
export function noticesView(): View {
  const element = create('ul', 'notices');
  element.ariaLabel = 'Notices';
  element.ariaLive = 'polite';
  return { element, render: ({ run }: RunData): void => setItems(element, run.notices ?? []) };
}
