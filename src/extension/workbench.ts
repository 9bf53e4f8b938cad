import * as vscode from 'vscode';
import { type CommandHandler, problemCommands } from './commands.js';
import { DashboardPanel } from './dashboard/panel.js';
import { Debugger } from './debug/debugger.js';
import { reportFailures } from './diagnostics/report-failures.js';
import { LensProvider } from './lenses/provider.js';
import { Runs } from './runs/runs.js';
import { StatusBar } from './status-bar.js';
import { runCommands } from './tree/commands.js';
import { RunTree } from './tree/provider.js';
import { TypesOffer } from './types/offer.js';

/** The extension's parts, put together. `main.ts` hands the editor's calls on to them. */
export class Workbench {
  readonly runs: Runs;
  readonly dashboard: DashboardPanel;
  readonly tree: RunTree;
  readonly lenses: LensProvider;
  readonly types: TypesOffer;
  readonly commands: Record<string, CommandHandler>;

  constructor(context: vscode.ExtensionContext) {
    const distFolder = context.asAbsolutePath('dist');
    const launcher = new Debugger(distFolder);
    this.runs = new Runs(distFolder);
    this.dashboard = new DashboardPanel(context, this.runs, launcher);
    this.tree = new RunTree(this.runs);
    this.lenses = new LensProvider(this.runs);
    this.types = new TypesOffer(context);
    this.commands = {
      ...problemCommands(context.extensionUri, this.runs, this.dashboard, launcher),
      ...runCommands(this.tree, this.runs, this.dashboard),
      'ceopt.writeTypes': (): Promise<void> => this.types.writeOnRequest(),
      'ceopt.openManual': (): unknown =>
        vscode.commands.executeCommand(
          'markdown.showPreview',
          vscode.Uri.joinPath(context.extensionUri, 'manual.md'),
        ),
    };
    context.subscriptions.push(
      launcher,
      this.tree,
      this.lenses,
      new StatusBar(this.runs),
      reportFailures(this.runs),
    );
  }
}
