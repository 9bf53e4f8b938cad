import { browserHost } from './browser-host.js';
import { type Act, create, type RunData, setText, type View } from './dom.js';
import type { Host } from './link/host.js';
import { errorCPlot } from './plots/error-c.js';
import { errorSPlot } from './plots/error-s.js';
import { objectivePlot } from './plots/objective.js';
import { variablePlots } from './plots/variables.js';
import { answerView } from './views/answer.js';
import { failureView } from './views/failure.js';
import { headerView } from './views/header.js';
import { HistoryTable } from './views/history-table.js';
import { settingsView } from './views/settings.js';
import { welcome } from './views/welcome.js';

const MIN_PAUSE_MS = 50;

/** The whole page. `data-ready` appears on the root once it has been drawn. */
export class Dashboard {
  private readonly views: View[];
  private readonly page: HTMLElement;
  private readonly welcome: HTMLElement;
  private readonly drawError = create('p', 'failure');
  private data: RunData | undefined;
  private isScheduled = false;
  private nextDrawAt = 0;

  constructor(
    private readonly root: HTMLElement,
    act: Act,
    readonly host: Host = browserHost,
  ) {
    const top = [headerView(act), failureView(act), answerView(), objectivePlot(), variablePlots()];
    const errors = [errorSPlot(), errorCPlot()];
    const bottom = [new HistoryTable(), settingsView()];
    const elements = (views: View[]): HTMLElement[] => views.map((view: View): HTMLElement => view.element);
    this.views = [...top, ...errors, ...bottom];
    this.page = create('main', '', ...elements(top), create('div', 'plot-grid', ...elements(errors)));
    this.page.append(...elements(bottom));
    this.welcome = welcome(act);
    this.page.hidden = this.welcome.hidden = this.drawError.hidden = true;
    root.append(this.drawError, this.welcome, this.page);
    // A canvas does not follow the theme's CSS variables by itself.
    new MutationObserver((): void => this.show(this.data)).observe(document.documentElement, {
      attributeFilter: ['style'],
    });
  }

  show(data: RunData | undefined): void {
    this.data = data;
    if (this.isScheduled) return;
    this.isScheduled = true;
    setTimeout((): void => this.draw(), this.nextDrawAt - performance.now());
  }

  private draw(): void {
    const startedAt = performance.now();
    this.isScheduled = false;
    this.welcome.hidden = this.data !== undefined;
    this.page.hidden = this.data === undefined;
    setText(this.drawError, '');
    for (const view of this.views) {
      try {
        if (this.data) view.render(this.data);
      } catch (error) {
        setText(this.drawError, `Part of the dashboard could not be drawn: ${error}`);
      }
    }
    this.root.dataset.ready = 'true';
    // Drawing takes at most about a quarter of the time, which leaves the processor to the run.
    const now = performance.now();
    this.nextDrawAt = now + Math.min(500, Math.max(MIN_PAUSE_MS, 3 * (now - startedAt)));
  }
}
