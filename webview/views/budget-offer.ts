import type { RunView } from '../../src/protocol/dashboard/run-view.js';
import type { Budget, TimedProgress } from '../../src/protocol/index.js';
import { formatRoughly, needsBudget, SUGGESTED_EVALUATIONS } from '../../src/protocol/outlook.js';
import { checkbox, create, dropdown, type RunData, setOptions, setText, type View } from '../dom.js';
import type { Page } from '../page.js';

const SECONDS_IN: Record<string, number> = { minutes: 60, hours: 3600 };
const SUGGESTED: Record<string, number> = { evaluations: SUGGESTED_EVALUATIONS, minutes: 30, hours: 1 };

function forecast(progress: TimedProgress, evaluations: number): string {
  if (progress.pace === undefined || !(evaluations >= 1)) return '';
  return `That takes about ${formatRoughly(progress.pace * evaluations)} at the present pace.`;
}

/** For a slow objective with no budget: gives the running search one. */
export function budgetOffer(page: Page): View {
  const amount = Object.assign(create('input'), {
    type: 'number',
    required: true,
    ariaLabel: 'How many more',
  });
  const unit = dropdown('Unit', (): void => {
    suggest();
    page.change();
  });
  const [coresField, usesCores] = checkbox('', (): void => {});
  const cores = coresField.appendChild(create('span'));
  const apply = create('button', '', 'Apply');
  const note = create('p', 'muted');
  const element = create(
    'form',
    'budget-offer editor-only',
    create('h2', '', 'This objective is slow, and the run has no budget'),
    create(
      'p',
      '',
      'With one, you know when it ends. The search goes on from where it is, and loses no evaluation.',
    ),
    create('div', 'controls', 'End after', amount, unit, coresField, apply),
    note,
  );
  element.ariaLabel = 'When the run should end';
  let shown: RunView | undefined;
  /** Stands for the run that has been sent a budget, and has yet to answer. */
  let sent: { run: AbortSignal; notices: number } | undefined;
  setOptions(
    unit,
    Object.keys(SUGGESTED).map((name: string): [string, string] => [name, `more ${name}`]),
  );
  usesCores.checked = true;
  suggest();

  function suggest(): void {
    const isCount = unit.value === 'evaluations';
    Object.assign(amount, {
      value: SUGGESTED[unit.value],
      min: isCount ? 1 : 0.01,
      step: isCount ? 1 : 'any',
    });
  }

  function budgetOf({ evaluations, width }: TimedProgress, seconds: number): Budget {
    const more = amount.valueAsNumber;
    const limit =
      unit.value === 'evaluations'
        ? { maxEvaluations: evaluations + more }
        : { maxSeconds: Math.ceil(seconds + more * SECONDS_IN[unit.value]) };
    return width && usesCores.checked ? { ...limit, sampleSize: width } : limit;
  }

  async function send(budget: Budget, notices: number): Promise<void> {
    await page.host.setBudget?.(budget);
    sent = { run: page.untilReplaced, notices };
    page.change();
  }

  amount.addEventListener('input', (): void => page.change());
  // Enter in a field clicks the button. A webview may not submit a form, so the browser does not check it by itself.
  apply.addEventListener('click', (event: Event): void => {
    event.preventDefault();
    if (shown?.progress && element.reportValidity())
      page.report(send(budgetOf(shown.progress, shown.seconds), shown.notices?.length ?? 0));
  });

  return {
    element,
    render({ run }: RunData): void {
      const { progress, status, waiting, seconds, notices = [] } = run;
      shown = run;
      const isOffered =
        progress && status === 'running' && !waiting && page.host.setBudget && needsBudget(progress, seconds);
      element.hidden = !isOffered;
      if (!isOffered) return;
      // The run answers with a notice, also where it refuses.
      apply.disabled = sent?.run === page.untilReplaced && sent.notices === notices.length;
      coresField.hidden = !progress.width;
      setText(cores, `in batches for ${progress.width} cores`);
      const count = unit.value === 'evaluations' ? amount.valueAsNumber : 0;
      setText(
        note,
        apply.disabled ? 'The run takes it when the evaluation in progress ends.' : forecast(progress, count),
      );
    },
  };
}
