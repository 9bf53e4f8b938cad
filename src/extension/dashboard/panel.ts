import * as vscode from 'vscode';
import type { HostMessage, PageMessage } from '../../../webview/link/messages.js';
import { CallServer } from '../../../webview/link/serve.js';
import type { RunRecord } from '../runs/run-record.js';
import type { Runs } from '../runs/runs.js';
import { performAction } from './actions.js';
import { Feed } from './feed.js';
import { editorHost } from './host.js';
import { dashboardPage } from './page.js';

export const PANEL_TYPE = 'ceopt.workbench';

/** The one dashboard of a window. It shows the run that was last started or asked for. */
export class DashboardPanel implements vscode.WebviewPanelSerializer {
  private open: { panel: vscode.WebviewPanel; feed: Feed } | undefined;
  private shown: RunRecord | undefined;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly runs: Runs,
  ) {
    runs.onDidChange((record: RunRecord): void => {
      if (record === this.shown) this.open?.feed.update(record);
    });
  }

  /** The problem on show, while the dashboard has the focus. */
  get focusedProblem(): vscode.Uri | undefined {
    return this.open?.panel.active && this.shown ? vscode.Uri.file(this.shown.file) : undefined;
  }

  async show(record: RunRecord | undefined, preserveFocus: boolean): Promise<void> {
    if (record) {
      this.shown = record;
      this.runs.lastShown.set(record.folder);
    } else {
      await this.restoreShown();
    }
    if (this.open) {
      const { panel, feed } = this.open;
      feed.update(this.shown);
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

  async deserializeWebviewPanel(panel: vscode.WebviewPanel): Promise<void> {
    await this.restoreShown();
    if (this.open) panel.dispose();
    else this.adopt(panel);
  }

  private async restoreShown(): Promise<void> {
    const restored = this.shown ?? (await this.runs.restore());
    // A run may have started in the meantime.
    this.shown ??= restored;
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
    const feed = new Feed(post);
    const calls = new CallServer(
      editorHost(this.runs, (): RunRecord => this.shown as RunRecord),
      post,
    );
    feed.update(this.shown);
    this.open = { panel, feed };
    panel.onDidDispose((): void => {
      this.open = undefined;
      calls.cancelAll();
    });
    webview.onDidReceiveMessage((message: PageMessage): void => {
      if (message === 'ready') calls.cancelAll();
      if (typeof message === 'object') calls.receive(message);
      else if (message === 'ready') feed.onReady();
      else if (message === 'received') feed.onReceived();
      else if (message === 'openOutput') this.runs.output.show(true);
      else performAction(message, this.shown, panel).catch(showError);
    });
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'media', 'icon.png');
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = dashboardPage(webview, assets);
  }
}

function showError(error: Error): void {
  void vscode.window.showErrorMessage(error.message);
}
