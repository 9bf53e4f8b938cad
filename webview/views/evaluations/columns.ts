import { formatNumber, NOT_USED } from '../../../src/protocol/format.js';
import type {
  Cell,
  ColumnKind,
  Evaluation,
  EvaluationColumn,
  EvaluationTable,
} from '../../../src/protocol/index.js';
import type { Assessment } from '../../analysis/evaluations.js';
import { create } from '../../dom.js';
import type { TableColumn } from '../table/column.js';
import { describeOutcome, statusLabel } from './wording.js';

type Column = TableColumn<Evaluation>;

const WIDTHS = { number: 76, seconds: 80, usual: 104, widest: 190, message: 360, perCharacter: 7 };
const MEANINGS: Record<Exclude<ColumnKind, 'own'>, string> = {
  x: 'A variable',
  inequalities: 'A constraint, met at 0 or below',
  equalities: 'A constraint, met at 0',
  outputs: 'An output, which is not optimized',
};

function cellWith(className: string, content: Cell, digits?: number): HTMLElement {
  const cell = create(
    'td',
    className,
    typeof content === 'number' ? formatNumber(content, digits) : (content ?? ''),
  );
  if (content !== undefined) cell.title = String(content);
  return cell;
}

function foundColumn(column: EvaluationColumn, table: EvaluationTable, tolerance: number): Column {
  const { kind, title } = column;
  const key = table.reader(column);
  return {
    title,
    meaning: MEANINGS[kind as keyof typeof MEANINGS],
    width: Math.min(WIDTHS.widest, Math.max(WIDTHS.usual, WIDTHS.perCharacter * (title.length + 4))),
    key,
    cell(evaluation: Evaluation): HTMLElement {
      const content = key(evaluation);
      if (kind === 'x' && content === undefined)
        return cellWith('absent', evaluation.x === undefined ? 'not kept' : NOT_USED);
      const excess =
        kind === 'inequalities' ? Number(content) : kind === 'equalities' ? Math.abs(Number(content)) : 0;
      if (!(excess > tolerance)) return cellWith(kind, content);
      const cell = cellWith('missed', content, 4);
      cell.prepend('⚠ ');
      return cell;
    },
  };
}

/** The value and the status come first, where a narrow panel or a thousand variables cannot hide them. */
export function evaluationColumns(
  table: EvaluationTable,
  assessment: Assessment,
  tolerance: number,
): Column[] {
  const { best, outcomeOf, all } = assessment;
  const toneOf = (evaluation: Evaluation): string =>
    evaluation === best ? 'best' : `is-${outcomeOf(evaluation)}`;
  const number: Column = {
    title: 'number',
    meaning: 'Counted from 1. It is 0 for a point that was known beforehand',
    width: WIDTHS.number,
    key: (evaluation: Evaluation): Cell => evaluation.number,
    cell: (evaluation: Evaluation): HTMLElement => cellWith('number', evaluation.number),
  };
  const value: Column = {
    title: 'value',
    meaning: 'The objective. Infeasible and failed points are sorted last',
    width: WIDTHS.usual,
    key: (evaluation: Evaluation): Cell =>
      evaluation === best || outcomeOf(evaluation) === 'feasible' ? evaluation.value : undefined,
    cell: (evaluation: Evaluation): HTMLElement =>
      cellWith(`value ${toneOf(evaluation)}`, Number.isNaN(evaluation.value) ? undefined : evaluation.value),
  };
  const status: Column = {
    title: 'status',
    meaning: 'Whether it is the best, infeasible, or failed',
    width: WIDTHS.usual,
    isText: true,
    key: (evaluation: Evaluation): Cell => statusLabel(evaluation, assessment),
    cell(evaluation: Evaluation): HTMLElement {
      const cell = cellWith(`text outcome ${toneOf(evaluation)}`, statusLabel(evaluation, assessment));
      cell.title = `It ${describeOutcome(evaluation, assessment, tolerance)}`;
      return cell;
    },
  };
  const seconds: Column = {
    title: 'seconds',
    meaning: 'How long it took. It is 0 where that was too quick to be timed',
    width: WIDTHS.seconds,
    key: (evaluation: Evaluation): Cell => evaluation.seconds,
    cell: (evaluation: Evaluation): HTMLElement => cellWith('seconds', evaluation.seconds, 4),
  };
  const message: Column = {
    // An output may have the plain name.
    title: table.columns.some(({ title }: EvaluationColumn): boolean => title === 'message')
      ? 'failure message'
      : 'message',
    meaning: 'Why it failed',
    width: WIDTHS.message,
    isText: true,
    key: (evaluation: Evaluation): Cell => evaluation.message,
    cell: (evaluation: Evaluation): HTMLElement => cellWith('text message', evaluation.message),
  };
  const found = table.columns
    .filter(({ kind }: EvaluationColumn): boolean => kind !== 'own')
    .map((column: EvaluationColumn): Column => foundColumn(column, table, tolerance));
  const hasMessages = all.some((evaluation: Evaluation): boolean => Boolean(evaluation.message));
  return [number, value, status, ...found, seconds, ...(hasMessages ? [message] : [])];
}
