import { type Act, button, create, type RunData, setText, type View } from '../dom.js';
import { fileStem } from '../link/format.js';
import { isActive, isEstimate, type RunView } from '../link/run-view.js';

type Tone = 'busy' | 'good' | 'warning' | 'bad' | 'neutral';

function describeStatus({ status, start, result, estimate }: RunView): [label: string, tone: Tone] {
  switch (status) {
    case 'running':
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
  const stop = button('secondary', 'Stop', (): void => act('stop'));
  const again = button('editor-only', 'Optimize again', (): void => act('optimize'));
  status.role = 'status';
  return {
    element: create(
      'header',
      '',
      create('div', 'title', title, file, create('span', 'editor-only', ' · ', output)),
      status,
      stop,
      again,
    ),
    render({ run }: RunData): void {
      const [label, tone] = describeStatus(run);
      setText(title, run.start?.name || fileStem(run.fileLabel));
      title.title = title.textContent ?? '';
      setText(file, run.fileLabel);
      setText(status, label);
      status.className = `status ${tone}`;
      setText(again, isEstimate(run) ? 'Estimate again' : 'Optimize again');
      stop.hidden = !isActive(run);
      again.hidden = isActive(run);
    },
  };
}
