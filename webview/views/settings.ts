import { settingsOf } from '../../src/protocol/dashboard/run-view.js';
import { formatValue, shorten } from '../../src/protocol/format.js';
import { create, type RunData, setEntries, type View } from '../dom.js';

export function settingsView(): View {
  const list = create('dl');
  const element = create('div', 'settings', list);
  return {
    element,
    render({ run }: RunData): void {
      const fields = { ...settingsOf(run), ...(run.result && { ExitFlag: run.result.exitFlag }) };
      const entries = Object.entries(fields).map(([name, value]: [string, unknown]): [string, string] => [
        name,
        // A seed is of use only with all its digits.
        name === 'Seed' ? String(value) : shorten(formatValue(value), 200),
      ]);
      element.hidden = entries.length === 0;
      setEntries(list, entries);
    },
  };
}
