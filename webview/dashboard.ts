import type { Host } from '../src/protocol/dashboard/host.js';
import { fileStem } from '../src/protocol/format.js';
import { browserHost } from './browser-host.js';
import { type Act, create, type RunData, setText, type View } from './dom.js';
import { layOut } from './layout.js';
import type { Focus, Page } from './page.js';
import { warmUpCharts } from './plots/chart-canvas.js';
import { enqueue } from './plots/draw-queue.js';
import { Toast } from './views/toast.js';
import { welcome } from './views/welcome.js';

/** Ten drawings a second look live. With the limit below, even a slow page still moves. */
const MIN_PAUSE_MS = 100;
const MAX_PAUSE_MS = 700;
/** The browser takes as long again to paint, so drawing has about a tenth of the time and the run the rest. */
const PAUSE_PER_COST = 20;

/** The whole page. `data-ready` appears on the root once it has been drawn. */
export class Dashboard implements Page {
  focus: Focus = { zooms: new Map() };
  private readonly views: View[];
  private readonly main: HTMLElement;
  private readonly welcome: HTMLElement;
  private readonly drawError = create('p', 'failure');
  private readonly toast = new Toast();
  private replacement = new AbortController();
  private data: RunData | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private nextDrawAt = 0;
  private onRested: (() => void) | undefined;

  constructor(
    private readonly root: HTMLElement,
    readonly act: Act,
    readonly host: Host = browserHost,
  ) {
    this.views = layOut(this);
    this.main = create('main', '', ...this.views.map((view: View): HTMLElement => view.element));
    this.welcome = welcome(act);
    this.main.hidden = this.welcome.hidden = this.drawError.hidden = true;
    root.append(this.drawError, this.welcome, this.main, this.toast.element);
    enqueue(warmUpCharts);
    // A canvas does not follow the theme's CSS variables by itself.
    new MutationObserver((): void => this.change()).observe(document.documentElement, {
      attributeFilter: ['style'],
    });
  }

  get fileStem(): string {
    return fileStem(this.data?.run.fileLabel ?? '');
  }

  get untilReplaced(): AbortSignal {
    return this.replacement.signal;
  }

  show(data: RunData | undefined): void {
    if (data?.rows !== this.data?.rows) {
      this.focus = { zooms: new Map() };
      this.replacement.abort();
      this.replacement = new AbortController();
    }
    // A start or an end is not kept waiting.
    if (data?.run.status !== this.data?.run.status) this.hurry();
    this.data = data;
    this.schedule();
  }

  /** Calls back once what was last shown has been drawn, and the pause after it is over. */
  whenRested(callback: () => void): void {
    this.onRested = callback;
  }

  change(focus?: Partial<Focus>): void {
    Object.assign(this.focus, focus);
    this.hurry();
    this.schedule();
  }

  report(work: Promise<unknown>, done?: string): void {
    this.toast.report(work, done);
  }

  private hurry(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.nextDrawAt = 0;
  }

  private schedule(): void {
    this.timer ??= setTimeout((): void => {
      this.timer = undefined;
      // The pause is known only once the plots are drawn, and may have grown since.
      if (performance.now() < this.nextDrawAt) this.schedule();
      else this.draw();
    }, this.nextDrawAt - performance.now());
  }

  private draw(): void {
    const startedAt = performance.now();
    this.welcome.hidden = this.data !== undefined;
    this.main.hidden = this.data === undefined;
    setText(this.drawError, '');
    // Ahead of the plots, the first of which would otherwise pay for the whole page's layout.
    enqueue((): unknown => this.main.offsetHeight);
    for (const view of this.views) {
      try {
        if (this.data) view.render(this.data);
      } catch (error) {
        setText(this.drawError, `Part of the dashboard could not be drawn: ${error}`);
      }
    }
    this.root.dataset.ready = 'true';
    if (!this.data?.rows.length && !this.data?.evaluations) return;
    this.nextDrawAt = performance.now() + MIN_PAUSE_MS;
    // Behind the plots, so that their time counts.
    enqueue((): void => {
      const now = performance.now();
      const pause = Math.min(MAX_PAUSE_MS, Math.max(MIN_PAUSE_MS, PAUSE_PER_COST * (now - startedAt)));
      this.nextDrawAt = now + pause;
      if (this.onRested) setTimeout(this.onRested, pause);
      this.onRested = undefined;
    });
  }
}
