import { constraintTolerance } from '../../../src/protocol/dashboard/run-view.js';
import { withUnused } from '../../../src/protocol/format.js';
import type { Evaluation } from '../../../src/protocol/index.js';
import { assess } from '../../analysis/evaluations.js';
import { button, create, type RunData, setText, type View } from '../../dom.js';
import { pointAsTypeScript } from '../../export/typescript.js';
import type { Page } from '../../page.js';
import { describeOutcome, nameOf } from './wording.js';

/** The chosen evaluation in words, and what can be done with it. With none chosen, the latest that failed. */
export function detailView(page: Page): View {
  let point: Pick<Evaluation, 'number' | 'x'>;
  let copied: string;
  const text = create('p');
  const debug = button('secondary', 'Debug this point', (): void =>
    page.report(page.host.debug?.(point) as Promise<void>),
  );
  const copy = button('link', 'Copy this point', (): void =>
    page.report(page.host.copyText(copied), 'Copied the point.'),
  );
  const actions = create('div', 'controls', debug, copy);
  debug.hidden = !page.host.debug;
  return {
    element: create('div', 'controls evaluation-detail', text, actions),
    render(data: RunData): void {
      const assessment = assess(data);
      const chosen = page.focus.evaluation;
      const shown = chosen ?? assessment.all[assessment.outcomes.lastIndexOf('failed')];
      // Only a choice is read out, and not each failure of a live run.
      text.ariaLive = chosen ? 'polite' : 'off';
      text.className = chosen ? '' : 'muted';
      debug.disabled = copy.disabled = shown?.x === undefined;
      if (!shown) {
        setText(text, 'Choose a row to see what came of it.');
        return;
      }
      const outcome = describeOutcome(shown, assessment, constraintTolerance(data.run));
      setText(
        text,
        `${nameOf(shown)} ${outcome}${shown.x === undefined ? '. The log did not keep its point.' : ''}`,
      );
      point = { number: shown.number, x: shown.x };
      copied = pointAsTypeScript('point', withUnused(shown.x, data.run.start));
    },
  };
}
