import {
  bestOf,
  isActive,
  isCutShort,
  isEstimate,
  type RunView,
} from '../../src/protocol/dashboard/run-view.js';
import { limitReached } from '../../src/protocol/exit-flags.js';
import { type Act, button, create, type RunData, setText, type View } from '../dom.js';

function offerOf(run: RunView): [action: string, note: string] | undefined {
  if (isActive(run) || !run.start) return undefined;
  if (isCutShort(run) || run.failure?.kind === 'crash')
    return ['Resume', 'Go on from the last finished evaluation.'];
  if (run.failure) return undefined;
  if (run.result?.checkEvaluations !== undefined)
    return ['Check further', 'Go on looking for a better optimum.'];
  const isAtLimit = isEstimate(run) || limitReached(run.result?.exitFlag) !== undefined;
  return isAtLimit ? ['Extend…', 'Go on from here, with a larger budget.'] : undefined;
}

/** What a run is waiting for or, once it is over, how to take it further. */
export function continuationView(act: Act): View {
  const action = button('secondary', '', (): void => act('resume'));
  const note = create('span');
  const goOn = button('link', 'Continue from this run…', (): void => act('continueFrom'));
  const element = create('div', 'controls continuation editor-only', action, note, goOn);
  goOn.title = 'Start a new run that knows these evaluations, and does not pay for them again';
  note.ariaLive = 'polite';
  return {
    element,
    render({ run }: RunData): void {
      const waiting = isActive(run) ? run.waiting : undefined;
      const offer = offerOf(run);
      // For a run that is out of date, the notice of that has the button.
      goOn.hidden = isActive(run) || isEstimate(run) || !bestOf(run) || run.changed !== undefined;
      element.hidden = !offer && !waiting && goOn.hidden;
      action.hidden = !offer;
      setText(action, offer?.[0] ?? '');
      setText(note, offer?.[1] ?? waiting ?? '');
      note.className = offer ? 'muted' : 'warning';
    },
  };
}
