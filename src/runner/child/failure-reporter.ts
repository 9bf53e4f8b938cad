import { shorten } from '../../protocol/format.js';
import type { RunEvent } from '../../protocol/index.js';
import type { Answer } from '../../solve/evaluators/answer.js';
import type { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import { statusOfThrow, whatIsNotFinite } from '../../solve/failures.js';
import type { Job } from '../../solve/job.js';
import { isSuccess } from '../../solve/outcome.js';
import { Run } from '../../solve/run.js';
import { warn } from '../../system/printable.js';

/** The first few show the cause. More would bury the rest of the output. */
const MOST_SHOWN = 3;
/** A message can hold a program's whole output. */
const LONGEST_MESSAGE = 4000;

/** To a rare event, an infinite performance is a value like any other. */
export function isFailure(job: Job, answer: Answer): boolean {
  if (answer.kind !== 'measured') return answer.kind !== 'discarded';
  return job instanceof Run ? !isSuccess(answer) : Number.isNaN(answer.value);
}

function describe(job: Job, index: number, answer: Answer): string {
  const { failures } = job;
  if (answer.kind === 'thrown') return failures.describe(index, answer.thrown).message;
  if (answer.kind !== 'measured') return failures.errorAt(index, 'It gave no value').message;
  const what = job instanceof Run ? whatIsNotFinite(answer) : 'The performance function returned NaN';
  return failures.errorAt(index, what).message;
}

/** Tells of the first evaluations that fail, and later of the first of each other kind, as soon as they end. */
export function reportFailures(collector: AnswerCollector, send: (event: RunEvent) => void): void {
  const { job } = collector;
  const kinds = new Set<string>();
  let count = 0;
  let hasSaidEnough = false;
  collector.onFailure = (index: number, answer: Answer): void => {
    if (!isFailure(job, answer)) return;
    const kind = answer.kind === 'thrown' ? statusOfThrow(answer.thrown) : answer.kind;
    if (++count > MOST_SHOWN && kinds.has(kind)) {
      if (!hasSaidEnough)
        warn('Further failed evaluations are counted, but only those of a new kind are shown.');
      hasSaidEnough = true;
      return;
    }
    kinds.add(kind);
    const number = collector.serialOf(index) + 1;
    const message = describe(job, index, answer);
    warn(`Evaluation ${number} failed. ${message}`);
    send({ type: 'failed', failed: { number, message: shorten(message, LONGEST_MESSAGE) } });
  };
}
