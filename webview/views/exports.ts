import { withUnused } from '../../src/protocol/format.js';
import { button, create, type RunData, type View } from '../dom.js';
import { historyAsCsv } from '../export/csv.js';
import { resultAsJson } from '../export/json.js';
import { pointAsTypeScript } from '../export/typescript.js';
import type { Page } from '../page.js';

export function exportsView(page: Page): View {
  let data: RunData;

  async function save(ending: string, write: (data: RunData) => string | Promise<string>): Promise<void> {
    await page.host.saveFile({
      name: `${page.fileStem}.${ending}`,
      content: await write(data),
      encoding: 'utf8',
    });
  }

  const copy = button('link', 'Copy as TypeScript', (): void => {
    const best = data.run.result ?? data.run.best;
    const text = pointAsTypeScript(
      best?.feasible ? 'best' : 'leastViolating',
      withUnused(best?.x, data.run.start),
    );
    page.report(page.host.copyText(text), 'Copied the point.');
  });
  const csv = button('link', 'Export CSV', (): void => page.report(save('csv', historyAsCsv)));
  const json = button('link', 'Export JSON', (): void => page.report(save('json', resultAsJson)));
  const element = create('div', 'controls exports', copy, csv, json);
  return {
    element,
    render(shown: RunData): void {
      const { result, best = result, estimate } = shown.run;
      data = shown;
      copy.hidden = !best;
      csv.hidden = shown.rows.length === 0;
      element.hidden = !best && !estimate;
    },
  };
}
