import { isDeepStrictEqual } from 'node:util';
import type { LoggedEvaluations } from '../../protocol/dashboard/evaluations.js';
import type { Evaluation } from '../../protocol/index.js';
import { EvaluationLog } from '../../runner/evaluation-log/reader.js';
import { storedEvaluations } from '../../runner/evaluation-log/stored-evaluations.js';
import type { RunRecord } from '../../runner/store/run-record.js';

/** Short enough that a new evaluation seems to show at once. */
const SHORTEST_PAUSE_MS = 200;
/** A log that grows very fast is looked at less often, which leaves the processor to the run. */
const PAUSE_PER_LOOK = 10;
/** So that one very slow look does not leave the page still for minutes. */
const LONGEST_PAUSE_MS = 30_000;

/** Follows a run's evaluation log, which the run's own process writes: no event carries evaluations. */
export class EvaluationFollower {
  private readonly log: EvaluationLog;
  private evaluations: readonly Evaluation[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isWanted = false;
  private isLooking = false;
  private isComplete = false;

  constructor(
    private readonly record: RunRecord,
    private readonly onChange: (logged: LoggedEvaluations) => void,
  ) {
    this.log = new EvaluationLog(record.folder);
  }

  /** Goes on from where it was paused. */
  start(): void {
    this.isWanted = true;
    void this.look(true);
  }

  pause(): void {
    this.isWanted = false;
    clearTimeout(this.timer);
  }

  /** The time that it takes to catch up after a pause says nothing of the log's pace. */
  private async look(isCatchingUp: boolean): Promise<void> {
    if (this.isLooking || this.isComplete) return;
    clearTimeout(this.timer);
    const [startedAt, hasEnded] = [performance.now(), !this.record.isActive];
    this.isLooking = true;
    let fault: string | undefined;
    const logged = await this.read().catch(({ message }: Error): LoggedEvaluations => {
      fault = `The evaluations cannot be read. ${message}`;
      return { evaluations: this.evaluations, caveats: [fault] };
    });
    this.isLooking = false;
    if (!this.isWanted) return;
    // A file that was locked gets another try when the page is next shown.
    this.isComplete = hasEnded && !fault;
    this.onChange(logged);
    if (hasEnded) return;
    const cost = isCatchingUp || !this.record.isActive ? 0 : performance.now() - startedAt;
    const pause = Math.min(LONGEST_PAUSE_MS, Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_LOOK * cost));
    this.timer = setTimeout((): void => void this.look(false), pause);
  }

  private async read(): Promise<LoggedEvaluations> {
    const { record, log } = this;
    await log.update();
    // A run's first events may come before its first lines, which is no sign of a gap.
    if (record.isActive && log.evaluations.size + log.given.length === 0)
      return { evaluations: [], caveats: [] };
    const stored = await storedEvaluations(record, log);
    // Known points are made anew each time, and would be sent anew.
    const before = this.evaluations;
    this.evaluations = stored.evaluations.map(
      (evaluation: Evaluation, index: number): Evaluation =>
        evaluation.number === 0 && isDeepStrictEqual(evaluation, before[index]) ? before[index] : evaluation,
    );
    return { ...stored, evaluations: this.evaluations };
  }
}
