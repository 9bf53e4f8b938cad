import type { LoggedEvaluations } from '../../protocol/dashboard/evaluations.js';
import type { EvaluationsUpdate } from '../../protocol/dashboard/messages.js';
import { encodeJson } from '../../protocol/index.js';

/** Little enough for the page to take in a few milliseconds. */
const MOST_CHARACTERS = 150_000;

/** Brings one page's list of evaluations up to date, a piece at a time, each after the page has taken the last. */
export class EvaluationFeed {
  private latest: LoggedEvaluations | undefined;
  /** How many of the latest, from the first on, the page has. */
  private sentCount = 0;
  private hasNews = false;
  private isPageReady = false;
  private isPageBusy = false;

  constructor(private readonly send: (update: EvaluationsUpdate) => void) {}

  /** An evaluation that has not changed is the same object as before. Nothing begins another run. */
  update(logged: LoggedEvaluations | undefined): void {
    const [before, now] = [this.latest?.evaluations ?? [], logged?.evaluations ?? []];
    let same = 0;
    while (same < this.sentCount && before[same] === now[same]) same++;
    const isSame = same === before.length && same === now.length;
    this.hasNews ||= !isSame || String(this.latest?.caveats ?? []) !== String(logged?.caveats ?? []);
    this.sentCount = same;
    this.latest = logged;
    this.flush();
  }

  /** The page has loaded, perhaps not for the first time, and holds nothing. */
  onReady(): void {
    this.sentCount = 0;
    this.hasNews = this.isPageReady = true;
    this.onReceived();
  }

  onReceived(): void {
    this.isPageBusy = false;
    this.flush();
  }

  private flush(): void {
    if (!this.latest || !this.hasNews || !this.isPageReady || this.isPageBusy) return;
    const { evaluations, ...rest } = this.latest;
    const kept = this.sentCount;
    const texts: string[] = [];
    for (let room = MOST_CHARACTERS; room > 0 && this.sentCount < evaluations.length; ) {
      const text = encodeJson(evaluations[this.sentCount++]);
      texts.push(text);
      room -= text.length;
    }
    this.isPageBusy = true;
    this.hasNews = this.sentCount < evaluations.length;
    this.send({ ...rest, kept, added: `[${texts.join()}]`, isLoading: this.hasNews });
  }
}
