import type { Evaluation, Given } from '../../protocol/index.js';
import { sortColumns } from '../../solve/known/columns.js';
import type { GivenRow } from '../../solve/known/given.js';
import { type HistoryPoint, readHistoryPoints } from '../evaluation-log/history-points.js';
import type { EvaluationLog } from '../evaluation-log/reader.js';

/** All that a stored run knows, to start from: its log or, where it has none, the points of its history. */
export async function pointsOfRun(folder: string, log: EvaluationLog): Promise<GivenRow[]> {
  if (!log.exists) {
    const { points, constraintCount } = await readHistoryPoints(folder);
    return points.map(
      (point: HistoryPoint): GivenRow => ({ ...point, constraintCount, origin: 'a point of the history' }),
    );
  }
  const own = log.inOrder().filter(({ x, endedRun }: Evaluation): boolean => x !== undefined && !endedRun);
  const model = own.find(({ status }: Evaluation): boolean => status === 'ok');
  const given = log.given.map(
    ({ columns, ...point }: Given): GivenRow => ({
      ...point,
      ...(columns && model ? sortColumns(point, columns, model) : { columns }),
      origin: 'a point that the run was given',
    }),
  );
  return [
    ...given,
    ...own.map(
      ({ x, ...results }: Evaluation): GivenRow => ({
        x,
        ...results,
        origin: `evaluation ${results.number}`,
      }),
    ),
  ];
}
