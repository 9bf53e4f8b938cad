import type { Evaluations, LoggedEvaluations } from '../src/protocol/dashboard/evaluations.js';
import type { EvaluationsUpdate, Update } from '../src/protocol/dashboard/messages.js';
import type { RunData, RunView } from '../src/protocol/dashboard/run-view.js';
import { EvaluationTable } from '../src/protocol/evaluation-table.js';
import type { Evaluation, Row, Scene } from '../src/protocol/index.js';
import { decodeJson } from '../src/protocol/json.js';
import { unpackRows } from '../src/protocol/packed-rows.js';
import { mergeRows } from './merge-rows.js';

/** When a late answer comes before others, they are sent again. They stay the same objects, so a choice of one lasts. */
function reuse(news: Evaluation[], replaced: Evaluation[]): Evaluation[] {
  const settled = replaced.filter(({ number, endedRun }: Evaluation): boolean => number > 0 && !endedRun);
  const byNumber = new Map(settled.map((one: Evaluation): [number, Evaluation] => [one.number, one]));
  return news.map((one: Evaluation): Evaluation => {
    const earlier = byNumber.get(one.number);
    return earlier && Object.is(earlier.value, one.value) && earlier.seconds === one.seconds ? earlier : one;
  });
}

/** Puts a run together from the host's updates. */
export class RunAssembler {
  private rows: Row[] = [];
  private run: RunView | undefined;
  private logged: (LoggedEvaluations & { isLoading: boolean }) | undefined;
  private table: EvaluationTable | undefined;
  private evaluations: Evaluations | undefined;

  take(update: Update): RunData | undefined {
    if (update.reset) {
      this.rows = [];
      this.run = this.logged = this.table = this.evaluations = undefined;
    }
    if (update.run === undefined) return undefined;
    const news = decodeJson(update.run) as RunView;
    mergeRows(this.rows, unpackRows(update.rows), update.stride);
    this.run = {
      ...news,
      portrait: news.portrait ?? this.run?.portrait,
      scenes: [...(this.run?.scenes ?? []), ...(news.scenes ?? [])].sort(
        (a: Scene, b: Scene): number => a.iteration - b.iteration,
      ),
    };
    return this.data();
  }

  takeEvaluations({ kept, added, ...rest }: EvaluationsUpdate): RunData | undefined {
    const before = this.logged?.evaluations ?? [];
    const news = reuse(decodeJson(added) as Evaluation[], before.slice(kept));
    this.logged = { ...rest, evaluations: before.slice(0, kept).concat(news) };
    this.table?.include(news);
    this.evaluations = undefined;
    return this.data();
  }

  private data(): RunData | undefined {
    const { run, rows, logged } = this;
    if (logged && run?.start) {
      this.table ??= new EvaluationTable(logged.evaluations, run.start);
      this.evaluations ??= { ...logged, table: this.table };
    }
    return run && { run, rows, evaluations: this.evaluations };
  }
}
