import type { Evaluations } from '../../../src/protocol/dashboard/evaluations.js';
import { constraintTolerance, isActive } from '../../../src/protocol/dashboard/run-view.js';
import type { Evaluation } from '../../../src/protocol/index.js';
import { assess } from '../../analysis/evaluations.js';
import {
  button,
  create,
  dropdown,
  type RunData,
  setItems,
  setOptions,
  setText,
  type View,
} from '../../dom.js';
import { evaluationsAsCsv } from '../../export/csv.js';
import { memoizeLast } from '../../memoize-last.js';
import type { Page } from '../../page.js';
import type { TableColumn } from '../table/column.js';
import { VirtualTable } from '../table/virtual-table.js';
import { evaluationColumns } from './columns.js';
import { detailView } from './detail.js';
import { filtered, filtersFor } from './filter.js';
import { describeCounts } from './wording.js';

export function hasEvaluations({ evaluations }: RunData): boolean {
  if (!evaluations) return false;
  // A log that cannot be read is worth a word, but the earliest runs simply have no points to list.
  return evaluations.evaluations.length > 0 || (evaluations.caveats.length > 0 && !evaluations.isFromHistory);
}

export function evaluationsView(page: Page): View {
  let data: RunData;
  async function save(): Promise<void> {
    const name = `${page.fileStem}-evaluations.csv`;
    await page.host.saveFile({ name, content: await evaluationsAsCsv(data), encoding: 'utf8' });
  }

  const note = create('span', 'note');
  const filter = dropdown('Evaluations shown', (): void => page.change({ filter: filter.value }));
  const csv = button('link', 'Export evaluations', (): void => page.report(save()));
  const caveats = create('ul', 'caveats muted');
  const table = new VirtualTable(
    'Evaluations',
    'Evaluations: the up and down arrows choose one',
    (evaluation: Evaluation | undefined): void => page.change({ evaluation }),
  );
  const detail = detailView(page);
  const lastFilters = memoizeLast<[string, string][]>();
  const lastRows = memoizeLast<readonly Evaluation[]>();
  const lastColumns = memoizeLast<TableColumn<Evaluation>[]>();
  const controls = create('div', 'controls', filter, note, csv);
  csv.title = 'Save all of them as CSV, whatever the filter';
  return {
    element: create('div', 'evaluation-list stack', controls, caveats, table.element, detail.element),
    render(shown: RunData): void {
      data = shown;
      const evaluations = data.evaluations as Evaluations;
      const assessment = assess(data);
      const { all, outcomes } = assessment;
      setOptions(
        filter,
        lastFilters([outcomes], (): [string, string][] => filtersFor(assessment)),
      );
      const key = page.focus.filter ?? 'all';
      if (filter.value !== key) filter.value = key;
      const rows = lastRows([outcomes, key], (): readonly Evaluation[] => filtered(assessment, key));
      const counts = describeCounts(assessment, evaluations.isFromHistory === true);
      const share = key === 'all' ? '' : `${rows.length.toLocaleString('en-US')} shown of `;
      setText(note, share + counts + (evaluations.isLoading ? ' · reading more…' : ''));
      setItems(caveats, evaluations.caveats);
      csv.disabled = evaluations.isLoading;
      controls.hidden = table.element.hidden = detail.element.hidden = all.length === 0;
      detail.render(data);
      table.show({
        subject: data.rows,
        rows,
        columns: lastColumns([assessment], (): TableColumn<Evaluation>[] =>
          evaluationColumns(evaluations.table, assessment, constraintTolerance(data.run)),
        ),
        chosen: page.focus.evaluation,
        isLive: isActive(data.run),
      });
    },
  };
}
