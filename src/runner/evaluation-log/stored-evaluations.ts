import { EVALUATIONS_FILE, type Evaluation, type Given } from '../../protocol/index.js';
import { sortColumns } from '../../solve/known/columns.js';
import type { StoredRun } from '../store/read.js';
import { type HistoryPoint, readHistoryPoints } from './history-points.js';
import { EvaluationLog } from './reader.js';

export interface StoredEvaluations {
  /** Those known beforehand, which have the number 0, and then the run's own in order. */
  evaluations: Evaluation[];
  /** Sentences on what is missing or in doubt. */
  caveats: string[];
  /** True where the run has no log. Of a point's constraints there is then only the output `violation`. */
  isFromHistory?: boolean;
}

/** All that a stored run holds of its evaluations. `log` saves a reader that follows a run from reading it anew. */
export async function storedEvaluations(
  { folder, header }: Pick<StoredRun, 'folder' | 'header'>,
  log: EvaluationLog = new EvaluationLog(folder),
): Promise<StoredEvaluations> {
  await log.update();
  const total = header.headline.evaluations ?? 0;
  if (!log.exists) {
    if (total === 0) return { evaluations: [], caveats: [] };
    const { points, constraintCount } = await readHistoryPoints(folder);
    const isConstrained =
      constraintCount > 0 || points.some(({ violation }: HistoryPoint): boolean => violation > 0);
    const evaluations = points.map(
      ({ x, value, violation }: HistoryPoint): Evaluation =>
        knownEvaluation({ x, value, outputs: isConstrained ? { violation } : undefined }),
    );
    const caveat = `The run has no evaluation log. These are the ${count(points.length)} points that its history holds.`;
    return { evaluations, caveats: [caveat], isFromHistory: true };
  }
  const own = log.inOrder();
  const model = own.find(({ status }: Evaluation): boolean => status === 'ok');
  const known = log.given
    .filter(({ value }: Given): boolean => value !== undefined)
    .map(
      ({ columns, ...given }: Given): Evaluation =>
        knownEvaluation({ ...given, ...(columns && sortColumns(given, columns, model ?? {})) }),
    );
  const caveats = log.doubt ? [`Its values may be wrong. ${log.doubt}`] : [];
  const [damaged, ...more] = log.damagedLines;
  if (damaged) {
    const others = more.length > 0 ? ` and ${more.length} more` : '';
    caveats.push(`Its ${EVALUATIONS_FILE} is damaged at line ${damaged}${others}.`);
  }
  const missing = (own.at(-1)?.number ?? 0) - own.length;
  const isUnfinished = header.state === 'running' || header.state === 'interrupted';
  // While workers are busy, a few numbers are missing for the moment.
  if (own.length < total && !(isUnfinished && missing < own.length / 10)) {
    caveats.push(
      `The log keeps ${count(own.length)} of ${count(total)} evaluations. Of many quick ones it keeps the first, every improvement and a sample.`,
    );
  }
  return { evaluations: [...known, ...own], caveats };
}

function knownEvaluation({ value = NaN, status = 'ok', seconds = 0, ...rest }: Given): Evaluation {
  return { ...rest, number: 0, value, status, seconds };
}

function count(number: number): string {
  return number.toLocaleString('en-US');
}
