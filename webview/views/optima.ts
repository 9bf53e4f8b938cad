import { formatNumber, formatValue, formatWithError, shorten } from '../../src/protocol/format.js';
import type { Summary } from '../../src/protocol/index.js';
import { create, type RunData, setItems, setText, type View } from '../dom.js';

type Optimum = NonNullable<Summary['optima']>[number];

function describe({ x, value, standardError }: Optimum): string {
  const shown = standardError === undefined ? formatNumber(value, 8) : formatWithError(value, standardError);
  return `${shown} at ${shorten(formatValue(x), 200)}`;
}

export function optimaView(): View {
  const heading = create('h3');
  const list = create('ol');
  const element = create('section', 'optima', heading, list);
  return {
    element,
    render({ run }: RunData): void {
      const optima = run.result?.optima ?? [];
      element.hidden = optima.length < 2;
      setText(heading, `${optima.length} distinct optima`);
      setItems(list, optima.map(describe));
    },
  };
}
