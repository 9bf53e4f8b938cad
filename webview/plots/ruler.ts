import type { Row } from '../../src/protocol/index.js';
import { storyOf } from '../analysis/story.js';
import { isActive, type RunData, settingsOf } from '../link/run-view.js';
import type { Focus, Range, Ruler } from '../page.js';
import { type Span, spanOf } from './scale.js';

export const HISTORY_ZOOM = 'history';

/** The default method spends most of a run making sure, which a logarithmic axis gives little room. */
export function rulerOf(data: RunData, focus: Focus): Ruler {
  if (focus.ruler) return focus.ruler;
  if (settingsOf(data.run)?.Method !== 'auto') return 'iteration';
  const share = (storyOf(data).found?.evaluations ?? 0) / (data.rows.at(-1)?.evaluations ?? 1);
  return isActive(data.run) || share < 0.5 ? 'log evaluations' : 'evaluations';
}

export interface HistoryScale extends Span {
  placeOf(row: Row): number;
}

export function historyScale(rows: readonly Row[], ruler: Ruler, zoom: Range | undefined): HistoryScale {
  const field = ruler === 'iteration' ? 'iteration' : 'evaluations';
  const first = Math.max(1, rows[0][field]);
  const isLog = ruler === 'log evaluations';
  const span = spanOf([first, Math.max(first + 1, rows[rows.length - 1][field])], isLog, zoom);
  return { ...span, isWhole: !isLog, placeOf: (row: Row): number => span.place(row[field]) };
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
