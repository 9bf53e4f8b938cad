import { dirname, join } from 'node:path';
import * as vscode from 'vscode';
import type { FileToSave, Host } from '../../../webview/link/host.js';
import type { Probe, Readings } from '../../protocol/index.js';
import { probeProblem } from '../../runner/probe.js';
import { changedFiles } from '../../runner/store/fingerprint.js';
import { readRun } from '../../runner/store/read.js';
import type { RunRecord } from '../runs/run-record.js';
import type { Runs } from '../runs/runs.js';

async function requireSameSource({ file, folder }: RunRecord): Promise<void> {
  const stored = await readRun(folder);
  const source = 'header' in stored ? stored.header.source : undefined;
  const [changed] = source ? changedFiles(file, source) : [];
  if (changed) throw new Error(`${changed} has changed since this run. Optimize again to see this.`);
}

/** What the editor does for the page. `shown` gives the run on show. */
export function editorHost(runs: Runs, shown: () => RunRecord): Host {
  return {
    async probe(probe: Probe, signal: AbortSignal): Promise<Readings> {
      if (!vscode.workspace.isTrusted) throw new Error('No code runs until the workspace is trusted.');
      const record = shown();
      await requireSameSource(record);
      return probeProblem(runs.warmUp(), record.file, probe, signal);
    },
    async saveFile({ name, content, encoding }: FileToSave): Promise<void> {
      const defaultUri = vscode.Uri.file(join(dirname(shown().file), name));
      const uri = await vscode.window.showSaveDialog({ defaultUri });
      if (uri) await vscode.workspace.fs.writeFile(uri, Buffer.from(content, encoding));
    },
    copyText: async (text: string): Promise<void> => vscode.env.clipboard.writeText(text),
  };
}
