import * as vscode from 'vscode';
import type { HostMessage, PageMessage } from '../../protocol/dashboard/messages.js';
import { describeChanges } from '../../runner/store/changes.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import type { Debugger } from '../debug/debugger.js';
import { pathKey } from '../path-key.js';
import { LastShown } from '../runs/last-shown.js';
import type { Runs } from '../runs/runs.js';
import { follow, openStored } from '../runs/stored.js';
import { watchChanges } from '../runs/watch-changes.js';
import { performAction } from './actions.js';
import { editorHost } from './host.js';
import { dashboardPage } from './page.js';
import { PageLink } from './page-link.js';
import { PANEL_TYPE } from './panel-type.js';

/** The one dashboard of a window. It shows the run that was last started or asked for. */
export class DashboardPanel implements vscode.WebviewPanelSerializer {
  private open: { panel: vscode.WebviewPanel; link: PageLink } | undefined;
  private shown: RunRecord | undefined;
  private changeWatch: vscode.Disposable | undefined;
  /** What has changed since the run on show, as the page was last told. */
  private changes: string[] = [];
  private readonly extensionUri: vscode.Uri;
  private readonly lastShown: LastShown;
  /** Counts what was asked for, so that a run that is slow to load cannot replace a later one. */
  private requests = 0;

  constructor(
    context: vscode.ExtensionContext,
    private readonly runs: Runs,
    private readonly launcher: Debugger,
  ) {
    this.extensionUri = context.extensionUri;
    this.lastShown = new LastShown(context);
    runs.onDidChange((record: RunRecord): void => {
      if (record === this.shown) this.open?.link.update(record);
    });
  }

  /** The run on show, while the dashboard has the focus. */
  get focusedRun(): RunRecord | undefined {
    return this.open?.panel.active ? this.shown : undefined;
  }

  /** The problem on show, while the dashboard has the focus. */
  get focusedProblem(): vscode.Uri | undefined {
    return this.focusedRun && vscode.Uri.file(this.focusedRun.file);
  }

  async show(record: RunRecord | undefined, preserveFocus: boolean): Promise<void> {
    this.requests++;
    if (record) this.choose(record);
    else await this.restoreShown();
    if (this.open) {
      const { panel } = this.open;
      // Beside the code that the user goes on working in, not over it.
      const coversEditor = preserveFocus && vscode.window.activeTextEditor?.viewColumn === panel.viewColumn;
      panel.reveal(coversEditor ? vscode.ViewColumn.Beside : panel.viewColumn, preserveFocus);
      return;
    }
    this.closeUnrestoredTabs();
    const viewColumn =
      vscode.window.visibleTextEditors.length > 0 ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    // Kept alive while hidden, so that the scroll position and the chosen variables stay.
    const options = { retainContextWhenHidden: true };
    this.adopt(
      vscode.window.createWebviewPanel(PANEL_TYPE, 'CE Workbench', { viewColumn, preserveFocus }, options),
    );
  }

  async showStored(folder: string): Promise<void> {
    const request = ++this.requests;
    const known = this.shown?.folder === folder ? this.shown : this.runs.inFolder(folder);
    const record = known ?? (await openStored(folder));
    if (request === this.requests) await this.show(record, true);
  }

  /** The run has been deleted. */
  forget(folder: string): void {
    if (!this.shown || pathKey(this.shown.folder) !== pathKey(folder)) return;
    this.shown = undefined;
    this.present();
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel): Promise<void> {
    await this.restoreShown();
    if (this.open) panel.dispose();
    else this.adopt(panel);
  }

  private choose(record: RunRecord): void {
    if (record === this.shown) return;
    this.shown = record;
    this.lastShown.set(record.folder);
    this.present();
    if (!record.isActive || this.runs.active.includes(record)) return;
    void follow(record, (): boolean => {
      if (record === this.shown) this.open?.link.update(record);
      return record === this.shown;
    });
  }

  /** The page or the run on show is another one. */
  private present(): void {
    this.changes = [];
    this.open?.link.update(this.shown);
    this.watchFiles();
  }

  /** The run's log and the problem's files are looked at only while the page can be seen. */
  private watchFiles(): void {
    const { open, shown } = this;
    this.changeWatch?.dispose();
    open?.link.setVisible(open.panel.visible);
    if (!open?.panel.visible || !shown) return;
    const announce = (changes: string[]): void => {
      this.changes = changes;
      open.link.setChanged(changes.length > 0 ? describeChanges(changes) : undefined);
    };
    this.changeWatch = watchChanges(shown, announce, this.changes);
  }

  private async restoreShown(): Promise<void> {
    const folder = this.shown ? undefined : this.lastShown.get();
    const restored = folder && (await openStored(folder).catch((): undefined => undefined));
    // A run may have started in the meantime.
    if (!restored || this.shown) return;
    this.choose(restored);
    this.runs.remember(restored);
  }

  /** After a reload, a dashboard behind another tab is not handed back until it is looked at. */
  private closeUnrestoredTabs(): void {
    const tabs = vscode.window.tabGroups.all
      .flatMap((group: vscode.TabGroup): readonly vscode.Tab[] => group.tabs)
      .filter(
        ({ input }: vscode.Tab): boolean =>
          input instanceof vscode.TabInputWebview && input.viewType.endsWith(PANEL_TYPE),
      );
    if (tabs.length > 0) void vscode.window.tabGroups.close(tabs, true);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const assets = vscode.Uri.joinPath(this.extensionUri, 'dist', 'webview');
    const post = (message: HostMessage): void => void webview.postMessage(message);
    const host = editorHost(this.runs, this.launcher, {
      shown: (): RunRecord => this.shown as RunRecord,
      show: (record: RunRecord): Promise<void> => this.show(record, false),
    });
    const link = new PageLink(host, post);
    this.open = { panel, link };
    this.present();
    panel.onDidChangeViewState((): void => this.watchFiles());
    panel.onDidDispose((): void => {
      this.open = undefined;
      this.watchFiles();
      link.close();
    });
    webview.onDidReceiveMessage((message: PageMessage): void => {
      const action = link.receive(message);
      if (action === 'openOutput') this.runs.output.show(true);
      else if (action) performAction(action, this.shown, panel, this.runs).catch(showError);
    });
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'media', 'icon.png');
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = dashboardPage(webview, assets);
  }
}

function showError(error: Error): void {
  void vscode.window.showErrorMessage(error.message);
}
