import { isActive } from '../../src/protocol/dashboard/run-view.js';
import { outlookOf } from '../../src/protocol/outlook.js';
import { create, type RunData, setText, type View } from '../dom.js';

/** With no known end, a piece of the bar steps along it. An animation would repaint for as long as the run lasts. */
const STEPS = 10;

/** How far a run in progress is, and how long it has left. */
export function progressView(): View {
  const fill = create('div');
  const bar = create('div', 'progress-bar', fill);
  const outlook = create('p', 'outlook');
  const element = create('div', 'progress', bar, outlook);
  bar.role = 'progressbar';
  bar.ariaLabel = 'Progress';
  return {
    element,
    render({ run }: RunData): void {
      element.hidden = !run.progress || !isActive(run);
      if (!run.progress) return;
      const { share, text } = outlookOf(run.progress, run.seconds);
      const place = share === undefined ? (Math.floor(run.seconds) % STEPS) / STEPS : 0;
      fill.style.marginLeft = `${100 * place}%`;
      fill.style.width = `${100 * (share ?? 1 / STEPS)}%`;
      bar.ariaValueNow = share === undefined ? null : String(Math.floor(100 * share));
      bar.ariaValueText = text;
      setText(outlook, text[0].toUpperCase() + text.slice(1));
    },
  };
}
