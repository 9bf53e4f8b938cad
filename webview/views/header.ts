import { isActive, isEstimate, type RunView } from '../../src/protocol/dashboard/run-view.js';
import { fileStem } from '../../src/protocol/format.js';
import { type Act, button, create, type RunData, setText, type View } from '../dom.js';

type Tone = 'busy' | 'good' | 'warning' | 'bad' | 'neutral';

function describeStatus({ status, start, result, estimate, waiting }: RunView): [label: string, tone: Tone] {
  switch (status) {
    case 'running':
      if (waiting) return ['Waiting', 'warning'];
      return [start ? 'Running' : 'Starting', 'busy'];
    case 'stopping':
      return ['Stopping', 'busy'];
    case 'failure':
      return ['Failed', 'bad'];
    case 'cancelled':
      return ['Stopped', 'neutral'];
    case 'interrupted':
      return ['Interrupted', 'warning'];
    case 'estimate':
      return estimate?.warnings.length ? ['Doubtful', 'warning'] : ['Ended', 'neutral'];
    case 'result':
      if (!result?.feasible) return ['Infeasible', 'warning'];
      return result.converged ? ['Converged', 'good'] : ['Ended', 'neutral'];
  }
}

export function headerView(act: Act): View {
  const title = create('h1');
  const file = button('link opens-file', '', (): void => act('openProblem'));
  const output = button('link', 'Output', (): void => act('openOutput'));
  const status = create('span');
  let isRunning = false;
  // One button for both, so that the keyboard keeps its place when a run starts or ends.
  const action = button('editor-only', '', (): void => act(isRunning ? 'stop' : 'optimize'));
  const links = create('div', 'links', file, create('span', 'editor-only', ' · ', output));
  status.role = 'status';
  return {
    element: create('header', '', title, links, status, action),
    render({ run }: RunData): void {
      const [label, tone] = describeStatus(run);
      setText(title, run.start?.name || fileStem(run.fileLabel));
      title.title = title.textContent ?? '';
      setText(file, run.fileLabel);
      setText(status, run.changed ? `${label}, out of date` : label);
      status.className = `status ${run.changed && tone !== 'bad' ? 'warning' : tone}`;
      isRunning = isActive(run);
      setText(action, isRunning ? 'Stop' : isEstimate(run) ? 'Estimate again' : 'Optimize again');
      action.classList.toggle('secondary', isRunning);
    },
  };
}
