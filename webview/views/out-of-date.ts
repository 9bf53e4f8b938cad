import { isActive, isEstimate } from '../../src/protocol/dashboard/run-view.js';
import { type Act, button, create, type RunData, setText, type View } from '../dom.js';

/** Names what has changed since the run, and offers the ways on. */
export function outOfDateView(act: Act): View {
  const heading = create('h2');
  const advice = create('p');
  const goOn = button('', 'Continue from this run…', (): void => act('continueFrom'));
  const afresh = button('secondary', 'Start afresh', (): void => act('optimize'));
  const actions = create('div', 'controls', goOn, afresh);
  const element = create('section', 'out-of-date', heading, advice, actions);
  element.ariaLive = 'polite';
  return {
    element,
    render({ run }: RunData): void {
      element.hidden = !run.changed;
      if (!run.changed) return;
      const canGoOn = !isActive(run) && !isEstimate(run);
      setText(heading, `⚠ Out of date: ${run.changed} since this run${isActive(run) ? ' began' : ''}`);
      setText(
        advice,
        `Its values may no longer be true.${canGoOn ? ' If you continue, you choose whether to evaluate its best points anew or to trust the values.' : ''}`,
      );
      actions.hidden = isActive(run);
      goOn.hidden = !canGoOn;
    },
  };
}
