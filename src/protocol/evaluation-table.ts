// Evaluations as a table, for the command's export and the dashboard alike.
import { csvCell } from './csv.js';
import { type Evaluation, namedConstraints } from './evaluation.js';
import { nonFiniteAsText } from './json.js';
import type { Start } from './run-data.js';

export type Cell = number | string | undefined;

/** In the order of their columns. `own` are number, value, status and seconds. */
export type ColumnKind = 'own' | 'x' | 'inequalities' | 'equalities' | 'outputs';

export interface EvaluationColumn {
  kind: ColumnKind;
  /** The label of a coordinate, or the name of a constraint or an output. */
  name: string;
  /** Its name or, where an earlier column has that, one such as `outputs.mass`. */
  title: string;
}

export const OWN_COLUMNS = ['number', 'value', 'status', 'seconds'] as const;
const FOUND_KINDS = ['x', 'inequalities', 'equalities', 'outputs'] as const;

type OwnColumn = (typeof OWN_COLUMNS)[number];
type FoundKind = (typeof FOUND_KINDS)[number];
type Layout = Pick<Start, 'labels' | 'variables'>;

/** A variable's value, or an element of one, as a cell shows it. */
export function cellOf(value: unknown): Cell {
  if (value === undefined || typeof value === 'number' || typeof value === 'string') return value;
  return typeof value === 'object' ? JSON.stringify(value, nonFiniteAsText) : String(value);
}

function fieldOf(record: object | undefined, name: string): unknown {
  return record && Object.hasOwn(record, name) ? (record as Record<string, unknown>)[name] : undefined;
}

/** The columns that some evaluations need, and each evaluation's cells in them. */
export class EvaluationTable {
  /** Another array whenever `include` adds one. */
  columns: EvaluationColumn[];
  readonly #layout: Layout;
  readonly #labels: Set<string>;
  readonly #names: Record<FoundKind, Set<string>>;

  constructor(evaluations: readonly Evaluation[], layout: Layout) {
    this.#layout = layout;
    this.#labels = new Set(layout.labels);
    this.#names = {
      x: new Set(layout.labels),
      inequalities: new Set(),
      equalities: new Set(),
      outputs: new Set(),
    };
    this.columns = this.#layOut();
    this.include(evaluations);
  }

  /** Adds the columns that further evaluations need. */
  include(evaluations: readonly Evaluation[]): void {
    let count = OWN_COLUMNS.length;
    for (const kind of FOUND_KINDS) {
      const names = this.#names[kind];
      for (const evaluation of evaluations) {
        if (kind === 'x' && this.#hasCoordinatesOf(evaluation)) continue;
        for (const [name] of this.#entries(evaluation, kind)) names.add(name);
      }
      count += names.size;
    }
    if (count > this.columns.length) this.columns = this.#layOut();
  }

  /** Gives one column's cell of any evaluation, at a cost that does not grow with the number of columns. */
  reader({ kind, name }: EvaluationColumn): (evaluation: Evaluation) => Cell {
    if (kind === 'own') return (evaluation: Evaluation): Cell => evaluation[name as OwnColumn];
    const [, stem, index] = /^(.*)\[(\d+)\]$/s.exec(name) ?? [];
    return (evaluation: Evaluation): Cell => {
      const found = kind === 'x' ? this.#variablesOf(evaluation.x) : evaluation[kind];
      if (Array.isArray(found)) return stem === kind ? found[Number(index)] : undefined;
      const value = fieldOf(found, name);
      const isSpread = Array.isArray(value) && !this.#labels.has(name);
      if (value !== undefined && !isSpread) return cellOf(value);
      const whole = stem === undefined || this.#labels.has(stem) ? undefined : fieldOf(found, stem);
      return Array.isArray(whole) ? cellOf(whole[Number(index)]) : undefined;
    };
  }

  /** A cell for each column. It is undefined for what the evaluation lacks, such as a variable that was not in use. */
  cells(evaluation: Evaluation): Cell[] {
    const byKind = new Map<ColumnKind, Map<string, Cell>>();
    return this.columns.map(({ kind, name }: EvaluationColumn): Cell => {
      if (kind === 'own') return evaluation[name as OwnColumn];
      const cells = byKind.get(kind) ?? new Map(this.#entries(evaluation, kind));
      byKind.set(kind, cells);
      return cells.get(name);
    });
  }

  /** The heading and a line for each evaluation, with their line ends. */
  *csvLines(evaluations: readonly Evaluation[]): Generator<string> {
    const line = (cells: Cell[]): string =>
      `${cells.map((cell: Cell): string => csvCell(cell ?? '')).join()}\n`;
    yield line(this.columns.map(({ title }: EvaluationColumn): string => title));
    for (const evaluation of evaluations) yield line(this.cells(evaluation));
  }

  /** As is usual. An array's last element speaks for all, which spares naming a thousand. */
  #hasCoordinatesOf({ x }: Evaluation): boolean {
    return Object.entries(this.#variablesOf(x)).every(([name, value]: [string, unknown]): boolean => {
      const isSpread = Array.isArray(value) && !this.#labels.has(name);
      return this.#names.x.has(isSpread ? `${name}[${value.length - 1}]` : name);
    });
  }

  #layOut(): EvaluationColumn[] {
    const taken = new Set<string>(OWN_COLUMNS);
    const [coordinates, ...others] = FOUND_KINDS.map((kind: FoundKind): EvaluationColumn[] =>
      [...this.#names[kind]].map((name: string): EvaluationColumn => {
        const title = taken.has(name) ? `${kind}.${name}` : name;
        taken.add(title);
        return { kind, name, title };
      }),
    );
    const [number, value, ...last] = OWN_COLUMNS.map(
      (name: string): EvaluationColumn => ({ kind: 'own', name, title: name }),
    );
    return [number, ...coordinates, value, ...others.flat(), ...last];
  }

  #entries(evaluation: Evaluation, kind: ColumnKind): [name: string, cell: Cell][] {
    if (kind === 'inequalities' || kind === 'equalities') return namedConstraints(kind, evaluation[kind]);
    if (kind === 'outputs') return Object.entries(evaluation.outputs ?? {});
    const entries: [string, Cell][] = [];
    for (const [name, value] of Object.entries(this.#variablesOf(evaluation.x))) {
      // A choice's one value may be an array.
      if (Array.isArray(value) && !this.#labels.has(name))
        for (const [j, element] of value.entries()) entries.push([`${name}[${j}]`, cellOf(element)]);
      else if (value !== undefined) entries.push([name, cellOf(value)]);
    }
    return entries;
  }

  #variablesOf(x: unknown): object {
    if (typeof x !== 'object' || x === null || Array.isArray(x)) return { x };
    const { variables = [] } = this.#layout;
    // A problem's only variable may be a choice among records.
    const isSingle = variables.length === 1 && variables[0].name === 'x' && Object.keys(x).join() !== 'x';
    return isSingle ? { x } : x;
  }
}
