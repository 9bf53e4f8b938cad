import { isActive, type RunView, settingsOf } from '../../src/protocol/dashboard/run-view.js';
import {
  formatCount,
  formatNumber,
  formatSeconds,
  formatValue,
  formatWithError,
  NOT_USED,
  namedValues,
  withUnused,
} from '../../src/protocol/format.js';
import type { Best } from '../../src/protocol/index.js';
import { sinceWhen } from '../../src/protocol/outlook.js';
import { evaluationCount } from '../analysis/progress.js';
import { describeMisses, slacksOf } from '../analysis/slack.js';
import { create, type RunData, setEntries, setText, type View } from '../dom.js';

/** A smooth minimum fixes a point to about half of a double's digits. */
const DIGITS = 8;

function describeValue(run: RunView, best: Best | undefined): [caption: string, headline: string] {
  const active = isActive(run);
  if (!best && run.progress?.failedEvaluations)
    return ['', `No evaluation has given a value${active ? ' yet' : ''}`];
  if (!best) return ['', active ? 'Waiting for the first point…' : ''];
  if (!best.feasible) return ['', active ? 'No feasible point yet' : 'No feasible point found'];
  const caption = `Best value${active ? ' so far' : ''}`;
  const goal = run.start?.sense === 'maximize' ? 'maximizing' : 'minimizing';
  const { value, standardError = Number.NaN } = best;
  if (Number.isNaN(standardError)) return [`${caption}, ${goal}`, formatNumber(value, 10)];
  return [`${caption}, ${goal}: a mean ± its standard error`, formatWithError(value, standardError)];
}

function describeFeasibility(run: RunView, best: Best | undefined): string {
  if (!best) return '';
  const violation = formatNumber(best.violation, 3);
  const isNamed = [best.inequalities, best.equalities].some(
    (kind: object | undefined): boolean => kind !== undefined && !Array.isArray(kind),
  );
  const misses = (isNamed && describeMisses(slacksOf(run))) || `a constraint by ${violation}`;
  if (!best.feasible) return `⚠ Infeasible: the least violating point, below, misses ${misses}.`;
  if (!settingsOf(run)?.isConstrained && !isNamed) return '';
  return best.violation > 0 ? `✓ Feasible, to within ${violation}` : '✓ Feasible';
}

function describeEnding({ status, result, progress }: RunView): string {
  if (status === 'cancelled')
    return progress?.evaluations ? 'Stopped on request.' : 'Stopped before any point was evaluated.';
  if (status === 'interrupted')
    return 'The run was cut off: its window was closed or reloaded, or its process killed.';
  return status === 'result' ? (result?.message ?? '') : '';
}

function describeEffort(data: RunData, best: Best | undefined): string {
  const { run, rows } = data;
  const last = rows.at(-1);
  const settings = settingsOf(run);
  if (!settings) return '';
  const failed = Math.max(best?.failedEvaluations ?? 0, run.progress?.failedEvaluations ?? 0);
  const since = best?.feasible && sinceWhen(best);
  const checked = run.result?.checkEvaluations;
  return [
    formatCount(evaluationCount(data), 'evaluation'),
    failed ? `${failed.toLocaleString('en-US')} failed` : '',
    since ? `best ${since}` : '',
    formatCount(run.result?.iterations ?? last?.iteration ?? 0, 'iteration'),
    isActive(run) ? last?.phase : '',
    formatSeconds(run.seconds),
    `seed ${settings.Seed}`,
    checked === undefined ? '' : `checkEvaluations ${checked}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function toEntry([name, value]: [string, unknown]): [string, string] {
  return [name, value === undefined ? NOT_USED : formatValue(value, DIGITS)];
}

export function answerView(): View {
  const caption = create('p', 'caption muted');
  const headline = create('p');
  const feasibility = create('p');
  const variables = create('dl', 'variables');
  const outputsTitle = create('p', 'outputs-title muted');
  const outputs = create('dl', 'outputs');
  const ending = create('p', 'ending');
  const effort = create('p', 'effort muted');
  const element = create(
    'section',
    'answer',
    caption,
    headline,
    feasibility,
    variables,
    outputsTitle,
    outputs,
    ending,
    effort,
  );
  element.ariaLabel = 'Result';
  return {
    element,
    render(data: RunData): void {
      const { run } = data;
      const best = run.result ?? run.best;
      const [captionText, headlineText] = describeValue(run, best);
      element.hidden = run.estimate !== undefined || (!best && run.status === 'failure');
      setText(caption, captionText);
      setText(headline, headlineText);
      headline.className = best?.feasible ? 'best-value' : 'no-value';
      setText(feasibility, describeFeasibility(run, best));
      feasibility.className = `feasibility ${best?.feasible ? 'good' : 'warning'}`;
      setEntries(variables, (best ? namedValues(withUnused(best.x, run.start)) : []).map(toEntry));
      setEntries(outputs, Object.entries(best?.outputs ?? {}).map(toEntry));
      setText(outputsTitle, outputs.hidden ? '' : 'Outputs at this point');
      outputs.classList.toggle('muted', !best?.feasible);
      variables.classList.toggle('muted', !best?.feasible);
      setText(ending, describeEnding(run));
      setText(effort, describeEffort(data, best));
    },
  };
}
