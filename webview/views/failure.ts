import { formatFailedPoint, shorten } from '../../src/protocol/format.js';
import type { Failure } from '../../src/protocol/index.js';
import { type Act, button, create, type RunData, setText, type View } from '../dom.js';

const HEADINGS: Record<Failure['kind'], string> = {
  compile: 'The problem does not compile',
  invalid: 'The problem is not valid',
  code: "The problem's code failed",
  crash: "The run's process ended unexpectedly",
};

function describePlace({ file, line, column }: Failure): string {
  return file ? [file.replace(/^.*[\\/]/, ''), line, column].filter(Boolean).join(':') : '';
}

export function failureView(act: Act): View {
  const heading = create('h2');
  const message = create('pre');
  const place = button('link opens-file', '', (): void => act('openFailure'));
  const point = create('pre', 'muted');
  const stack = create('pre', 'muted');
  const element = create('section', 'failure', heading, message, place, point, stack);
  element.role = 'alert';
  return {
    element,
    render({ run: { failure } }: RunData): void {
      element.hidden = !failure;
      if (!failure) return;
      setText(heading, HEADINGS[failure.kind]);
      setText(message, failure.message);
      setText(place, describePlace(failure));
      setText(point, shorten(formatFailedPoint(failure), 2000));
      setText(stack, failure.stack ?? '');
    },
  };
}
