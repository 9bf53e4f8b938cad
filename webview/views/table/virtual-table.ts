import { create, watchVisibility } from '../../dom.js';
import { enqueue } from '../../plots/draw-queue.js';
import { edgesOf, headingCell, type TableColumn } from './column.js';
import { type Direction, sortRows } from './order.js';

const ROW_HEIGHT = 22;
const VISIBLE_ROWS = 14;
/** Cells drawn beyond each edge, so that scrolling shows no blanks. */
const MARGIN = 3;
/** Out of view, a live table is kept up for screen readers, at a slower pace. */
const UNSEEN_PAUSE_MS = 900;
const KEY_STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -VISIBLE_ROWS,
  PageDown: VISIBLE_ROWS,
  Home: -Infinity,
  End: Infinity,
};

/** Arrays that are the same as last time must hold the same, and are then neither sorted nor drawn again. */
export interface TableContent<Row> {
  /** Another one starts afresh: unsorted, and at its end. */
  subject: object;
  rows: readonly Row[];
  /** The first stays in view, like the headings. */
  columns: readonly TableColumn<Row>[];
  chosen: Row | undefined;
  isLive: boolean;
}

/** A table that can be sorted, and holds only the cells in view: it may have 100,000 rows or 4,000 columns. */
export class VirtualTable<Row> {
  private readonly head = create('tr');
  private readonly body = create('tbody');
  private readonly table = create('table', '', create('thead', '', this.head), this.body);
  private readonly extent = create('div', 'extent', this.table);
  readonly element = create('div', 'scroller', this.extent);
  private latest: TableContent<Row> | undefined;
  private content: TableContent<Row> | undefined;
  /** In the order shown. */
  private rows: readonly Row[] = [];
  private edges: number[] = [];
  private order: { title: string; direction: Direction } | undefined;
  private isOrderNew = false;
  private chosen: Row | undefined;
  private isInView = false;
  private renderedAt = -Infinity;
  private drawnHead = '';
  private drawnBody: unknown[] = [];

  constructor(
    label: string,
    help: string,
    private readonly onChoose: (row: Row | undefined) => void,
  ) {
    const { element } = this;
    this.table.ariaLabel = label;
    element.style.setProperty('--row-height', `${ROW_HEIGHT}px`);
    element.style.maxHeight = `${(VISIBLE_ROWS + 1) * ROW_HEIGHT}px`;
    element.tabIndex = 0;
    element.role = 'group';
    element.ariaLabel = help;
    element.addEventListener('scroll', (): void => this.drawCells());
    element.addEventListener('keydown', (event: KeyboardEvent): void => this.onKey(event));
    watchVisibility(element, (isInView: boolean): void => {
      this.isInView = isInView;
      if (isInView) enqueue(this.draw);
    });
    new ResizeObserver((): void => this.drawCells()).observe(element);
  }

  /** In a task of its own, since measuring the table lays the whole page out. */
  show(content: TableContent<Row>): void {
    this.latest = content;
    enqueue(this.draw);
  }

  private readonly draw = (): void => {
    const { latest, content: before } = this;
    const now = performance.now();
    if (!latest || (!this.isInView && latest.isLive && now < this.renderedAt + UNSEEN_PAUSE_MS)) return;
    const { subject, rows, columns, chosen } = latest;
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    const isNew = subject !== before?.subject;
    const isAtEnd = isNew || scrollTop + clientHeight >= scrollHeight - ROW_HEIGHT;
    this.renderedAt = now;
    this.content = latest;
    if (isNew) this.order = undefined;
    if (columns !== before?.columns) this.edges = edgesOf(columns);
    if (isNew || this.isOrderNew || rows !== before?.rows) this.rows = this.sorted(latest);
    this.isOrderNew = false;
    this.table.ariaRowCount = String(rows.length + 1);
    this.table.ariaColCount = String(columns.length);
    this.extent.style.height = `${(rows.length + 1) * ROW_HEIGHT}px`;
    this.extent.style.width = `${this.edges[columns.length]}px`;
    this.choose(chosen);
    if (isAtEnd && !this.order && !chosen) this.element.scrollTop = rows.length * ROW_HEIGHT;
    this.drawCells();
  };

  private sorted({ rows, columns }: TableContent<Row>): readonly Row[] {
    const { order } = this;
    const column = columns.find(({ title }: TableColumn<Row>): boolean => title === order?.title);
    return order && column ? sortRows(rows, column.key, order.direction) : rows;
  }

  /** Scrolls just far enough to show a newly chosen row. */
  private choose(row: Row | undefined): void {
    const index = row && row !== this.chosen ? this.rows.indexOf(row) : -1;
    this.chosen = row;
    if (index < 0) return;
    const top = index * ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.element;
    this.element.scrollTop = Math.min(top, Math.max(scrollTop, top + 2 * ROW_HEIGHT - clientHeight));
  }

  private onKey(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (event.key === 'Escape') this.onChoose(undefined);
    if (step === undefined) return;
    event.preventDefault();
    const at = this.chosen ? this.rows.indexOf(this.chosen) : -1;
    // With none chosen, an arrow takes the first row in view.
    const top = Math.floor(this.element.scrollTop / ROW_HEIGHT);
    const next = at >= 0 ? at + step : Math.abs(step) === 1 ? top : top + step;
    this.choose(this.rows[Math.max(0, Math.min(this.rows.length - 1, next))]);
    this.onChoose(this.chosen);
  }

  /** Ascending, descending, then as the run went. */
  private sortBy(title: string): void {
    const current = this.order?.title === title ? this.order.direction : undefined;
    this.order =
      current === 'descending' ? undefined : { title, direction: current ? 'descending' : 'ascending' };
    this.isOrderNew = true;
    this.element.scrollTop = 0;
    enqueue(this.draw);
  }

  private drawCells(): void {
    const all = this.content?.columns ?? [];
    if (all.length === 0) return;
    const { edges } = this;
    const { scrollTop, scrollLeft, clientWidth } = this.element;
    const columnAt = (x: number): number => edges.findLastIndex((edge: number): boolean => edge <= x);
    const top = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - MARGIN);
    const first = Math.max(1, columnAt(scrollLeft) - MARGIN + 1);
    const end = Math.min(all.length, columnAt(scrollLeft + clientWidth) + MARGIN);
    const rows = this.rows.slice(top, top + VISIBLE_ROWS + 2 * MARGIN);
    const columns = [all[0], ...all.slice(first, end)];
    const head = JSON.stringify([columns.map(({ title }: TableColumn<Row>): string => title), this.order]);
    const body = [head, all, top, this.chosen, rows.length, ...rows];
    if (body.every((part: unknown, index: number): boolean => part === this.drawnBody[index])) return;
    if (head !== this.drawnHead) this.drawHead(columns);
    this.drawnHead = head;
    this.drawnBody = body;
    this.table.style.top = `${top * ROW_HEIGHT}px`;
    this.table.style.left = `${edges[first] - edges[1]}px`;
    // Columns that leave room share it.
    this.table.style.width =
      columns.length === all.length ? '100%' : `${edges[1] + edges[end] - edges[first]}px`;
    this.body.replaceChildren(
      ...rows.map((row: Row, index: number): Node => this.line(row, top + index, columns)),
    );
  }

  /** Keeps the keyboard's place. */
  private drawHead(columns: TableColumn<Row>[]): void {
    const { order } = this;
    const focused = this.head.querySelector(':focus')?.textContent;
    this.head.replaceChildren(
      ...columns.map((column: TableColumn<Row>): Node => {
        const direction = order?.title === column.title ? order.direction : undefined;
        return headingCell(column, direction, (): void => this.sortBy(column.title));
      }),
    );
    for (const heading of this.head.querySelectorAll('button')) {
      if (heading.textContent === focused) heading.focus({ preventScroll: true });
    }
  }

  private line(row: Row, index: number, columns: TableColumn<Row>[]): HTMLElement {
    const line = create('tr', '', ...columns.map((column: TableColumn<Row>): Node => column.cell(row)));
    line.ariaRowIndex = String(index + 2);
    if (row === this.chosen) line.ariaCurrent = 'true';
    // On the press, since a live run may replace the line before the release.
    line.addEventListener('mousedown', (): void => this.onChoose(row));
    return line;
  }
}
