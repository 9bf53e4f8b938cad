import { isActive, type RunData, settingsOf } from '../../src/protocol/dashboard/run-view.js';
import type { Row } from '../../src/protocol/index.js';
import { convergenceOf } from '../analysis/convergence.js';
import { evaluationCount, iterationsAt } from '../analysis/progress.js';
import type { Focus, HistoryAxis, Range } from '../page.js';
import { rangeOf, type Span, spanOf } from './scale.js';

export const HISTORY_ZOOM = 'history';
/** Up to this many, each evaluation's dot can be told from the next on a linear axis. */
const FEW_EVALUATIONS = 1000;
/** Where a logarithmic axis has what was known before the first evaluation. */
const LOG_ZERO = 0.6;
/** Of the axis, at each end, so that a dot there is whole. */
const DOT_MARGIN = 0.015;

export function hasDots({ evaluations }: RunData): boolean {
  return evaluations !== undefined && !evaluations.isFromHistory && evaluations.evaluations.length > 0;
}

/** The default method spends most of a run making sure, which a logarithmic axis gives little room. */
export function historyAxisOf(data: RunData, focus: Focus): HistoryAxis {
  if (focus.historyAxis && (focus.historyAxis !== 'iteration' || data.rows.length > 0))
    return focus.historyAxis;
  if (data.rows.length === 0 || (hasDots(data) && evaluationCount(data) <= FEW_EVALUATIONS))
    return 'evaluations';
  if (settingsOf(data.run)?.Method !== 'auto') return 'iteration';
  const share = (convergenceOf(data).found?.evaluations ?? 0) / (data.rows.at(-1)?.evaluations ?? 1);
  return isActive(data.run) || share < 0.5 ? 'log evaluations' : 'evaluations';
}

export interface HistoryScale extends Span {
  placeOf(row: Row): number;
  /** Where the run was after that many evaluations. */
  placeOfCount(evaluations: number): number;
}

/** `extent` is a range of evaluations that is to be in view, besides the rows. */
export function historyScale(
  rows: readonly Row[],
  historyAxis: HistoryAxis,
  zoom: Range | undefined,
  extent?: Range,
): HistoryScale {
  const field = historyAxis === 'iteration' ? 'iteration' : 'evaluations';
  const isLog = historyAxis === 'log evaluations';
  const lowest = isLog ? LOG_ZERO : 0;
  const inUnits = (evaluations: number): number =>
    field === 'iteration' ? iterationsAt(rows, evaluations) : Math.max(lowest, evaluations);
  const ends = [rows[0], rows.at(-1)].map((row: Row | undefined): number =>
    Math.max(lowest, row?.[field] ?? Number.NaN),
  );
  const [first, last] = rangeOf([...ends, ...(extent?.map(inUnits) ?? [])]);
  const range: Range = [first, Math.max(first + 1, last)];
  const { place } = spanOf(range, isLog);
  const span = spanOf(range, isLog, zoom ?? (extent && rangeOf(range.map(place), DOT_MARGIN)));
  return {
    ...span,
    isWhole: !isLog,
    placeOf: (row: Row): number => place(Math.max(lowest, row[field])),
    placeOfCount: (evaluations: number): number => place(inUnits(evaluations)),
  };
}

/** The rows within the scale, and one beyond each end, so that lines reach the edges. */
export function rowsInView(rows: readonly Row[], { min, max, placeOf }: HistoryScale): readonly Row[] {
  const first = rows.findLastIndex((row: Row): boolean => placeOf(row) <= min);
  const last = rows.findIndex((row: Row): boolean => placeOf(row) >= max);
  return rows.slice(Math.max(0, first), last < 0 ? undefined : last + 1);
}

export function nearestRow(rows: readonly Row[], place: number, { placeOf }: HistoryScale): Row {
  return rows.reduce(
    (nearest: Row, row: Row): Row =>
      Math.abs(placeOf(row) - place) < Math.abs(placeOf(nearest) - place) ? row : nearest,
  );
}
