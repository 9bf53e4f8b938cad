import * as vscode from 'vscode';
import { registerCommands } from './commands.js';
import { DashboardPanel, PANEL_TYPE } from './dashboard/panel.js';
import { LensProvider } from './lenses/provider.js';
import { isProblem, PROBLEM_GLOB } from './problems/find.js';
import { Runs } from './runs/runs.js';

export function activate(context: vscode.ExtensionContext): void {
  const runs = new Runs(context);
  const dashboard = new DashboardPanel(context.extensionUri, runs);

  // The extension wakes for any TypeScript file, but only a problem is worth a spare process.
  function warmUpForOpenProblem(): void {
    const isOpen = vscode.window.visibleTextEditors.some(({ document }: vscode.TextEditor): boolean =>
      isProblem(document.uri),
    );
    if (isOpen && vscode.workspace.isTrusted) runs.warmUp();
  }

  context.subscriptions.push(
    runs,
    registerCommands(context.extensionUri, runs, dashboard),
    vscode.languages.registerCodeLensProvider(
      { scheme: 'file', pattern: PROBLEM_GLOB },
      new LensProvider(runs),
    ),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, dashboard),
    vscode.window.onDidChangeVisibleTextEditors(warmUpForOpenProblem),
    vscode.workspace.onDidGrantWorkspaceTrust(warmUpForOpenProblem),
  );
  warmUpForOpenProblem();
}
