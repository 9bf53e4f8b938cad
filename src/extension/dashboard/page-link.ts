import { CallServer } from '../../protocol/dashboard/call-server.js';
import type { LoggedEvaluations } from '../../protocol/dashboard/evaluations.js';
import type { Host } from '../../protocol/dashboard/host.js';
import type { Action, HostMessage, PageMessage } from '../../protocol/dashboard/messages.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { EvaluationFeed } from './evaluation-feed.js';
import { EvaluationFollower } from './evaluation-follower.js';
import { RunFeed } from './run-feed.js';

/** All that passes between one page and its host: the run, its evaluations, and the page's calls. */
export class PageLink {
  private readonly feed: RunFeed;
  private readonly evaluationFeed: EvaluationFeed;
  private readonly calls: CallServer;
  private record: RunRecord | undefined;
  private follower: EvaluationFollower | undefined;
  private isVisible = true;

  constructor(host: Host, post: (message: HostMessage) => void) {
    this.feed = new RunFeed(post);
    this.evaluationFeed = new EvaluationFeed(post);
    this.calls = new CallServer(host, post);
  }

  /** The run has changed, or is another one. */
  update(record: RunRecord | undefined): void {
    // First, since the page drops its evaluations when another run begins.
    this.feed.update(record);
    const isAnother = record !== this.record;
    if (isAnother) this.follow(record);
    // The end of a run does not wait for the next look.
    if (this.isVisible && (isAnother || !record?.isActive)) this.follower?.start();
  }

  /** `changed` is a clause, such as "data.csv has changed". Nothing means that the run is up to date. */
  setChanged(changed: string | undefined): void {
    this.feed.setChanged(changed);
  }

  /** The log is read only for a page that can be seen. */
  setVisible(isVisible: boolean): void {
    this.isVisible = isVisible;
    if (isVisible) this.follower?.start();
    else this.follower?.pause();
  }

  /** Gives back an action, which is for the editor to perform. */
  receive(message: PageMessage): Action | undefined {
    if (typeof message === 'object') this.calls.receive(message);
    else if (message === 'received') this.feed.onReceived();
    else if (message === 'receivedEvaluations') this.evaluationFeed.onReceived();
    else if (message === 'ready') {
      this.calls.cancelAll();
      this.feed.onReady();
      this.evaluationFeed.onReady();
    } else return message;
    return undefined;
  }

  close(): void {
    this.setVisible(false);
    this.calls.cancelAll();
  }

  private follow(record: RunRecord | undefined): void {
    this.record = record;
    this.follower?.pause();
    this.evaluationFeed.update(undefined);
    this.follower =
      record &&
      new EvaluationFollower(record, (logged: LoggedEvaluations): void => this.evaluationFeed.update(logged));
  }
}
