import { isActive } from '../../src/protocol/dashboard/run-view.js';
import { formatCount, formatNumber, formatSeconds } from '../../src/protocol/format.js';
import type { Estimate } from '../../src/protocol/index.js';
import { create, type RunData, setEntries, setText, type View } from '../dom.js';

function figuresOf({
  probability,
  interval,
  relativeError,
  effectiveSampleSize,
}: Estimate): [string, string][] {
  const range: [string, string] = [
    '95% interval',
    interval.map((end: number): string => formatNumber(end, 4)).join(' to '),
  ];
  if (probability === 0) return [range];
  return [
    range,
    ['relative error', `${formatNumber(100 * relativeError, 2)}%`],
    ['effective draws', Math.round(effectiveSampleSize).toLocaleString('en-US')],
  ];
}

/** The answer for a rare event. */
export function estimateView(): View {
  const caption = create('p', 'muted');
  const headline = create('p');
  const figures = create('dl', 'estimate-figures');
  const effort = create('p', 'estimate-effort muted');
  const element = create('section', 'estimate', caption, headline, figures, effort);
  element.ariaLabel = 'Estimate';
  return {
    element,
    render({ run }: RunData): void {
      const { estimate, start } = run;
      element.hidden = !estimate;
      if (!estimate) return;
      const { probability, message, evaluations, seed } = estimate;
      const active = isActive(run);
      setText(
        caption,
        `P(performance ≥ ${formatNumber(start?.level ?? Number.NaN)})${active ? ' so far' : ''}`,
      );
      setText(
        headline,
        probability > 0 ? formatNumber(probability, 4) : active ? 'Climbing to the level…' : 'No estimate',
      );
      headline.className = probability > 0 ? 'probability' : 'no-value';
      setEntries(figures, probability === 0 && active ? [] : figuresOf(estimate));
      const cost = [formatCount(evaluations, 'evaluation'), formatSeconds(run.seconds), `seed ${seed}`].join(
        ' · ',
      );
      setText(effort, run.status === 'estimate' ? `${message} ${cost}` : cost);
    },
  };
}
