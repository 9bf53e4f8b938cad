import type { LoggedEvaluations } from '../../protocol/dashboard/evaluations.js';
import { type Best, type Evaluation, encodeJson } from '../../protocol/index.js';
import { storedEvaluations } from '../../runner/evaluation-log/stored-evaluations.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { formatCount } from '../output/format.js';

/** A report is to be sent by mail, and read at once. */
const MOST_CHARACTERS = 5_000_000;

/** All where they fit, and otherwise an even selection that includes the best. */
export function fitEvaluations(
  logged: LoggedEvaluations,
  best: Best | undefined,
  mostCharacters: number = MOST_CHARACTERS,
): LoggedEvaluations {
  const { evaluations: all, caveats } = logged;
  const length = all.reduce((sum: number, one: Evaluation): number => sum + encodeJson(one).length, 0);
  const step = Math.ceil(length / mostCharacters);
  if (step <= 1) return logged;
  const point = encodeJson(best?.x);
  const answer = all.find(
    ({ x, value }: Evaluation): boolean =>
      (value === best?.value || best?.standardError !== undefined) && encodeJson(x) === point,
  );
  const evaluations = all.filter(
    (one: Evaluation, index: number): boolean => index % step === 0 || one === answer,
  );
  const caveat = `To stay small, this report holds ${formatCount(evaluations.length)} of the ${formatCount(all.length)} logged evaluations: the best, and one in ${step}. "ceopt export" gives them all.`;
  return { ...logged, evaluations, caveats: [...caveats, caveat] };
}

/** Never rejects: a report without its evaluations is still of use, and says why. */
export async function evaluationsForReport(record: RunRecord): Promise<LoggedEvaluations> {
  try {
    return fitEvaluations(await storedEvaluations(record), record.view.result ?? record.view.best);
  } catch (error) {
    return { evaluations: [], caveats: [`The evaluations cannot be read. ${(error as Error).message}`] };
  }
}
