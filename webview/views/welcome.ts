import { type Act, button, create } from '../dom.js';

export function welcome(act: Act): HTMLElement {
  return create(
    'section',
    'welcome',
    create('h1', '', 'CE Workbench'),
    create(
      'p',
      'muted',
      'Open a *.ceopt.ts file and click Optimize above its objective. The run shows here.',
    ),
    button('', 'Optimize problem…', (): void => act('optimize')),
    button('secondary', 'New problem…', (): void => act('newProblem')),
  );
}
