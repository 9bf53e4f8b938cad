import { dirname, join } from 'node:path';
import * as vscode from 'vscode';
import type { FileToSave, Host } from '../../protocol/dashboard/host.js';
import type { Evaluation, Probe, Readings } from '../../protocol/index.js';
import { probeProblem } from '../../runner/client/probe.js';
import { debugEvaluation } from '../debug/command.js';
import type { Debugger } from '../debug/debugger.js';
import type { Runs } from '../runs/runs.js';
import { settingsFor } from '../runs/settings.js';
import { type DashboardAccess, requireSameSource, runServices } from './run-services.js';

/** What the editor does for the page. */
export function editorHost(runs: Runs, launcher: Debugger, stage: DashboardAccess): Host {
  const { shown } = stage;
  return {
    ...runServices(runs, stage),
    async probe(probe: Probe, signal: AbortSignal): Promise<Readings> {
      if (!vscode.workspace.isTrusted) throw new Error('No code runs until the workspace is trusted.');
      const record = shown();
      await requireSameSource(record);
      const { nodePath } = await settingsFor(record.file);
      const readings = await probeProblem(runs.runners.on(nodePath), record.file, probe, signal);
      // A file may have changed while the problem was loading, or its program running.
      await requireSameSource(record);
      return readings;
    },
    debug: (evaluation: Pick<Evaluation, 'number' | 'x'>): Promise<void> =>
      debugEvaluation(launcher, shown(), evaluation),
    async saveFile({ name, content, encoding }: FileToSave): Promise<void> {
      const defaultUri = vscode.Uri.file(join(dirname(shown().file), name));
      const uri = await vscode.window.showSaveDialog({ defaultUri });
      if (uri) await vscode.workspace.fs.writeFile(uri, Buffer.from(content, encoding));
    },
    copyText: async (text: string): Promise<void> => vscode.env.clipboard.writeText(text),
  };
}
