import type { RunOptions } from '../../src/protocol/dashboard/host.js';
import { isActive, isEstimate } from '../../src/protocol/dashboard/run-view.js';
import { create, type RunData, setOptions, type View } from '../dom.js';
import type { Page } from '../page.js';

const AS_IN_FILE = 'as in the file';
const METHODS = ['auto', 'bayes', 'classic', 'mixture', 'mras'];

function wholeNumber(least: number): HTMLInputElement {
  return Object.assign(create('input'), {
    type: 'number',
    step: '1',
    min: String(least),
    placeholder: AS_IN_FILE,
  });
}

/** Runs the problem again with other options, and leaves its file as it is. */
export function runForm(page: Page): View {
  const method = create('select');
  const numbers = {
    maxEvaluations: wholeNumber(1),
    seed: wholeNumber(Number.MIN_SAFE_INTEGER),
    sampleSize: wholeNumber(2),
    checkSeconds: Object.assign(wholeNumber(0), { step: 'any' }),
  };
  const field = (label: string, input: HTMLElement): HTMLElement =>
    create('label', 'field', create('span', '', label), input);
  const methodField = field('Method', method);
  const checkField = field('Check (seconds)', numbers.checkSeconds);
  checkField.title = 'How long a run with no budget goes on checking once it has settled';
  const submit = create('button', '', 'Run');
  const element = create(
    'form',
    'controls run-form',
    methodField,
    field('Budget (evaluations)', numbers.maxEvaluations),
    field('Seed', numbers.seed),
    field('Sample size', numbers.sampleSize),
    checkField,
    submit,
  );
  let file: string | undefined;
  setOptions(method, [['', AS_IN_FILE], ...METHODS.map((name: string): [string, string] => [name, name])]);

  function run(event: Event): void {
    // A webview may not submit a form, so the browser does not check this one by itself.
    event.preventDefault();
    if (!element.reportValidity()) return;
    const options: RunOptions = method.value ? { method: method.value } : {};
    for (const [name, input] of Object.entries(numbers)) {
      if (input.value) options[name as keyof typeof numbers] = input.valueAsNumber;
    }
    page.report(page.host.runAgain?.(options) ?? Promise.resolve());
  }
  // Enter in a field clicks the button.
  submit.addEventListener('click', run);

  return {
    element,
    render({ run }: RunData): void {
      if (run.fileLabel !== file) element.reset();
      file = run.fileLabel;
      methodField.hidden = checkField.hidden = isEstimate(run);
      submit.disabled = isActive(run);
    },
  };
}
