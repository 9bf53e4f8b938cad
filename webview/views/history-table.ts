import type { Row } from '../../src/protocol/index.js';
import { create, type RunData, setText, type View } from '../dom.js';
import { formatCount, formatNumber } from '../link/format.js';
import { constraintTolerance, isInfeasible } from '../link/run-view.js';
import { type Column, historyColumns, MEANINGS } from './history-columns.js';

const ROW_HEIGHT = 22;
const COLUMN_WIDTH = 116;
const VISIBLE_ROWS = 14;
/** Cells drawn beyond each edge, so that scrolling shows no blanks. */
const MARGIN = 3;

/** Holds only the cells in view: a history can have 10,000 rows and 4,000 columns. */
export class HistoryTable implements View {
  private readonly table = create('table');
  private readonly extent = create('div', 'extent', this.table);
  private readonly scroller = create('div', 'scroller', this.extent);
  private readonly note = create('span', 'note');
  readonly element = create(
    'section',
    'history',
    create('h2', '', 'History (CEstr)', this.note),
    this.scroller,
  );
  private rows: readonly Row[] = [];
  private columns: Column[] = [];
  private tolerance = 0;
  private drawn = '';

  constructor() {
    this.table.ariaLabel = 'History';
    this.element.style.setProperty('--row-height', `${ROW_HEIGHT}px`);
    this.element.style.setProperty('--column-width', `${COLUMN_WIDTH}px`);
    this.scroller.style.maxHeight = `${(VISIBLE_ROWS + 1) * ROW_HEIGHT}px`;
    this.scroller.tabIndex = 0;
    this.scroller.addEventListener('scroll', (): void => this.drawCells());
    new ResizeObserver((): void => this.drawCells()).observe(this.scroller);
  }

  render({ run, rows }: RunData): void {
    this.element.hidden = rows.length === 0;
    if (rows.length === 0) return;
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    const isNewRun = rows !== this.rows;
    const followsEnd = isNewRun || scrollTop + clientHeight >= scrollHeight - ROW_HEIGHT;
    if (isNewRun) {
      this.rows = rows;
      this.columns = historyColumns(run.start?.labels ?? []);
      this.drawn = '';
    }
    this.tolerance = constraintTolerance(run);
    const iterations = rows[rows.length - 1].iteration;
    const thinned = iterations > rows.length ? `, thinned from ${formatCount(iterations, 'iteration')}` : '';
    const infeasible = isInfeasible(rows[0], this.tolerance) ? ' · ⚠ marks an infeasible point' : '';
    setText(this.note, formatCount(rows.length, 'row') + thinned + infeasible);
    this.table.ariaRowCount = String(rows.length + 1);
    this.table.ariaColCount = String(this.columns.length);
    this.extent.style.height = `${(rows.length + 1) * ROW_HEIGHT}px`;
    this.extent.style.width = `${this.columns.length * COLUMN_WIDTH}px`;
    if (followsEnd) this.scroller.scrollTop = rows.length * ROW_HEIGHT;
    this.drawCells();
  }

  private drawCells(): void {
    if (this.columns.length === 0) return;
    const top = Math.max(0, Math.floor(this.scroller.scrollTop / ROW_HEIGHT) - MARGIN);
    const left = Math.max(0, Math.floor(this.scroller.scrollLeft / COLUMN_WIDTH) - MARGIN);
    const width = Math.ceil(this.scroller.clientWidth / COLUMN_WIDTH) + 2 * MARGIN;
    const rows = this.rows.slice(top, top + VISIBLE_ROWS + 2 * MARGIN);
    const window = [top, left, width, rows.at(-1)?.iteration].join();
    if (window === this.drawn) return;
    this.drawn = window;
    // The iteration stays in view, like the headings.
    const columns = [this.columns[0], ...this.columns.slice(left + 1, left + 1 + width)];
    const lines = rows.map((row: Row, index: number): HTMLElement => {
      const line = create('tr', '', ...columns.map((column: Column): Node => this.cell(row, column)));
      line.ariaRowIndex = String(top + index + 2);
      return line;
    });
    this.table.style.top = `${top * ROW_HEIGHT}px`;
    this.table.style.left = `${left * COLUMN_WIDTH}px`;
    this.table.style.width = `${columns.length * COLUMN_WIDTH}px`;
    this.table.replaceChildren(
      create('thead', '', create('tr', '', ...columns.map(heading))),
      create('tbody', '', ...lines),
    );
  }

  private cell(row: Row, { field, value }: Column): HTMLElement {
    const content = value(row);
    const cell = create('td', field, typeof content === 'number' ? formatNumber(content) : content);
    cell.title = String(content);
    if ((field === 'Fbest' || field === 'xbest') && isInfeasible(row, this.tolerance)) {
      cell.classList.add('infeasible');
      cell.prepend('⚠ ');
      cell.title += ' (infeasible: the least violating point so far)';
    }
    return cell;
  }
}

function heading({ field, title }: Column): HTMLElement {
  const cell = create('th', '', title);
  cell.title = `${title}: ${MEANINGS[field]}`;
  return cell;
}
