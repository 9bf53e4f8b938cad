import { isActive, type RunData, type RunView, settingsOf } from '../../src/protocol/dashboard/run-view.js';
import { formatCount, formatSeconds } from '../../src/protocol/format.js';
import type { Probe, Readings, Row } from '../../src/protocol/index.js';
import { button, create, setText } from '../dom.js';
import type { Page } from '../page.js';

export interface ProbePlan<Result> {
  /** To the best point. */
  changes: Probe['changes'];
  read(readings: Readings): Result;
}

/** Evaluations that take longer than this are made only on request. */
const MOST_SECONDS_UNASKED = 2;
/** A small picture counts as this many, so that an objective of more than 20 ms is never called unasked. */
const LEAST_COUNT = 100;
/** A run that is younger will soon end, and is probed then. */
const LEAST_AGE_SECONDS = 3;
/** A probe's process takes a second or two of the processor to start, which a younger run would feel. */
const LEAST_AGE_UNASKED_SECONDS = 20;
/** Lets a turning wheel or a held key come to rest. */
const SETTLING_MS = 200;

function expectedSeconds({ scenes }: RunView, count: number): number {
  const last = scenes?.at(-1);
  // A probe has no workers.
  return last?.evaluations
    ? count * Math.max(last.seconds / last.evaluations, last.workerSeconds ?? 0)
    : Infinity;
}

export function isQuick(run: RunView, count: number): boolean {
  return expectedSeconds(run, Math.max(count, LEAST_COUNT)) <= MOST_SECONDS_UNASKED;
}

/** Extra evaluations for a picture: made at once where they are quick, and otherwise offered. */
export class ProbeControl<Result> {
  readonly element: HTMLElement;
  private readonly start: HTMLButtonElement;
  private readonly note = create('span', 'muted');
  private history: readonly Row[] | undefined;
  private subject = '';
  private key = '';
  private isDeferred = false;
  private latest: Result | undefined;
  private work: AbortController | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private begin: (() => void) | undefined;

  constructor(
    private readonly page: Page,
    private readonly invitation: string,
  ) {
    this.start = button('secondary', invitation, (): void =>
      this.work ? this.work.abort() : this.begin?.(),
    );
    this.element = create('div', 'controls probe', this.start, this.note);
    this.element.hidden = true;
  }

  /** What is known about `subject`. Another `detail` asks again, and the old answer serves until then. */
  result(data: RunData, subject: string, detail: string, plan: () => ProbePlan<Result>): Result | undefined {
    const { run, rows } = data;
    if (rows !== this.history || subject !== this.subject) {
      this.latest = undefined;
      this.key = '';
      this.drop();
    }
    this.history = rows;
    this.subject = subject;
    if (run.changed && this.page.host.probe) return this.refuse(run.changed);
    const isYoung = isActive(run) && run.seconds < LEAST_AGE_UNASKED_SECONDS;
    const keyNow = (): string => `${detail} ${isActive(run)} ${this.isDeferred && isYoung}`;
    if (!this.page.host.probe || keyNow() === this.key || !rows.at(-1)?.xbest.every(Number.isFinite))
      return this.latest;
    const planned = plan();
    const count = planned.changes.length;
    const isCheap = isQuick(run, count);
    if (isCheap && isActive(run) && run.seconds < LEAST_AGE_SECONDS) return this.latest;
    this.isDeferred = isCheap && isYoung;
    this.key = keyNow();
    this.drop();
    const seconds = expectedSeconds(run, count);
    this.begin = (): void => void this.evaluate(data, plan());
    if (isCheap && !isYoung) this.timer = setTimeout(this.begin, SETTLING_MS);
    else
      this.say(
        this.invitation,
        formatCount(count, 'extra evaluation') +
          (seconds < Infinity ? `, about ${formatSeconds(seconds)}` : ''),
      );
    return this.latest;
  }

  /** What was measured before the change is still true of the run. Nothing more can be. */
  private refuse(changed: string): Result | undefined {
    const consequence = this.latest
      ? 'This was measured before that.'
      : 'The objective of this run can no longer be measured.';
    this.key = '';
    this.drop();
    this.say('', `⚠ Out of date: ${changed}. ${consequence}`);
    return this.latest;
  }

  private drop(): void {
    clearTimeout(this.timer);
    this.work?.abort();
    this.work = undefined;
    this.element.hidden = true;
  }

  private say(action: string, note: string): void {
    this.element.hidden = false;
    setText(this.start, action);
    setText(this.note, note);
  }

  private async evaluate({ run, rows }: RunData, { changes, read }: ProbePlan<Result>): Promise<void> {
    const work = new AbortController();
    const probe = { base: rows[rows.length - 1].xbest, changes, seed: settingsOf(run)?.Seed ?? 0 };
    this.work = work;
    this.say('Cancel', `Making ${formatCount(changes.length, 'extra evaluation')}…`);
    try {
      const signal = AbortSignal.any([work.signal, this.page.untilReplaced]);
      const readings = (await this.page.host.probe?.(probe, signal)) as Readings;
      if (this.work !== work) return;
      this.latest = read(readings);
      this.element.hidden = true;
      this.page.change();
    } catch (error) {
      if (this.work !== work) return;
      this.say(this.invitation, (error as Error).message);
    }
    this.work = undefined;
  }
}
