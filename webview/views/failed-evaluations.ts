import { formatCount, shorten } from '../../src/protocol/format.js';
import type { FailedEvaluation } from '../../src/protocol/index.js';
import { create, type RunData, setItems, setText, type View } from '../dom.js';

/** The rest, such as a program's output, is in the table of evaluations and in the output. */
const LONGEST_CAUSE = 400;

function describe({ number, message }: FailedEvaluation): string {
  return `Evaluation ${number}: ${shorten(message, LONGEST_CAUSE)}`;
}

/** The count of failed evaluations and the causes of the first, until the run has a result. */
export function failedEvaluationsView(): View {
  const heading = create('h2');
  const causes = create('ul');
  const element = create('section', 'failed-evaluations', heading, causes);
  element.ariaLabel = 'Failed evaluations';
  causes.ariaLive = 'polite';
  return {
    element,
    render({ run: { progress, failed = [] } }: RunData): void {
      element.hidden = !progress?.failedEvaluations;
      if (!progress) return;
      const count = progress.failedEvaluations.toLocaleString('en-US');
      setText(heading, `⚠ ${count} of ${formatCount(progress.evaluations, 'evaluation')} failed`);
      setItems(causes, failed.map(describe));
    },
  };
}
