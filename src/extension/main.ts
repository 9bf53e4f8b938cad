import * as vscode from 'vscode';
import { registerCommands } from './commands.js';
import { DashboardPanel, PANEL_TYPE } from './dashboard/panel.js';
import { Debugger } from './debug/debugger.js';
import { reportFailures } from './diagnostics/report-failures.js';
import { LensProvider } from './lenses/provider.js';
import { isProblem, PROBLEM_GLOB } from './problems/find.js';
import { Runs } from './runs/runs.js';
import { StatusBar } from './status-bar.js';
import { registerRunCommands } from './tree/commands.js';
import { RunTree } from './tree/provider.js';

let closeRuns: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const distFolder = context.asAbsolutePath('dist');
  const runs = new Runs(distFolder);
  const dashboard = new DashboardPanel(context, runs);
  const launcher = new Debugger(distFolder);
  const tree = new RunTree(runs);
  closeRuns = (): Promise<void> => runs.close();

  // The extension wakes for any TypeScript file, but only a problem is worth a spare process.
  function warmUpForOpenProblem(): void {
    const isOpen = vscode.window.visibleTextEditors.some(({ document }: vscode.TextEditor): boolean =>
      isProblem(document.uri),
    );
    if (isOpen && vscode.workspace.isTrusted) runs.warmUp();
  }

  context.subscriptions.push(
    launcher,
    tree,
    new StatusBar(runs),
    reportFailures(runs),
    registerCommands(context.extensionUri, runs, dashboard, launcher),
    registerRunCommands(tree, runs, dashboard),
    vscode.window.createTreeView('ceopt.runs', {
      treeDataProvider: tree,
      canSelectMany: true,
      showCollapseAll: true,
    }),
    vscode.languages.registerCodeLensProvider(
      { scheme: 'file', pattern: PROBLEM_GLOB },
      new LensProvider(runs),
    ),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, dashboard),
    vscode.window.onDidChangeVisibleTextEditors(warmUpForOpenProblem),
    vscode.workspace.onDidGrantWorkspaceTrust(warmUpForOpenProblem),
  );
  // Starting a process takes tens of milliseconds, which the editor need not wait for.
  setTimeout(warmUpForOpenProblem);
}

/** The editor waits a few seconds for this, which is enough to store the runs in progress. */
export async function deactivate(): Promise<void> {
  await closeRuns?.();
}
