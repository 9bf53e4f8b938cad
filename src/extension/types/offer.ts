import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import * as vscode from 'vscode';
import { pathKey } from '../path-key.js';
import { problemInView } from '../problems/find.js';
import { copyFolderOf, hasOwnLibrary, maintainCopy, nearestWith, stateOfCopy, writeCopy } from './copy.js';

const WRITE = 'Write types';
const REFUSE = 'Not in this folder';
/** TypeScript's number for that error. */
const CANNOT_FIND_MODULE = 2307;

/** The editor has had the setting under both names. */
function usesTypeScript7(): boolean {
  return ['js/ts', 'typescript'].some(
    (section: string): boolean =>
      vscode.workspace.getConfiguration(section).get('experimental.useTsgo') === true,
  );
}

/** Shows a server without plugins, however it was chosen. */
function isImportUnresolved(uri: vscode.Uri): boolean {
  return vscode.languages
    .getDiagnostics(uri)
    .some(
      ({ code, message }: vscode.Diagnostic): boolean =>
        Number(code) === CANNOT_FIND_MODULE && /[^\w/.-]ceopt(\/toolkit)?[^\w/.-]/.test(message),
    );
}

/** The problem's package, where npm would install too, but never above its workspace folder. */
function projectOf(uri: vscode.Uri): string {
  const top = vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(uri.fsPath);
  const nearest = nearestWith('package.json', dirname(uri.fsPath));
  return nearest && nearest.length > top.length ? nearest : top;
}

/** Offers types on disk where the plugin cannot supply them. A copy that is there stands for the user's consent. */
export class TypesOffer {
  private readonly source: string;
  /** The projects that are being asked about or written to, and those that are left alone until a reload. */
  private readonly skipped = new Set<string>();

  constructor(private readonly context: vscode.ExtensionContext) {
    this.source = context.asAbsolutePath('types');
  }

  async check(uri: vscode.Uri): Promise<void> {
    const project = projectOf(uri);
    // Only the packaged extension has the types.
    if (this.skipped.has(project) || !existsSync(this.source)) return;
    this.skipped.add(project);
    try {
      await maintainCopy(this.source, project);
      if (this.shouldOffer(uri, project)) {
        if (!(await this.ask(project))) return;
        await writeCopy(this.source, project);
      }
      this.skipped.delete(project);
    } catch (error) {
      void vscode.window.showErrorMessage(
        `The types of 'ceopt' could not be written: ${(error as Error).message}`,
      );
    }
  }

  /** The command, which is consent in itself. */
  async writeOnRequest(): Promise<void> {
    if (!vscode.workspace.isTrusted) throw new Error('Types are written only in a trusted workspace.');
    const uri = problemInView();
    if (!uri) throw new Error('Open the *.ceopt.ts file that needs the types, and try again.');
    if (hasOwnLibrary(dirname(uri.fsPath))) {
      void vscode.window.showInformationMessage("This project has 'ceopt' installed, with its own types.");
      return;
    }
    const project = projectOf(uri);
    await writeCopy(this.source, project);
    await this.context.globalState.update(refusalKey(project), undefined);
    void vscode.window.showInformationMessage(`The types of 'ceopt' are in ${copyFolderOf(project)}.`);
  }

  private shouldOffer(uri: vscode.Uri, project: string): boolean {
    return (
      (usesTypeScript7() || isImportUnresolved(uri)) &&
      !this.context.globalState.get(refusalKey(project)) &&
      stateOfCopy(this.source, project) === 'absent' &&
      !hasOwnLibrary(dirname(uri.fsPath))
    );
  }

  private async ask(project: string): Promise<boolean> {
    const answer = await vscode.window.showInformationMessage(
      "TypeScript 7 loads no plugins, so it needs the types of 'ceopt' on disk. " +
        `Write them to ${copyFolderOf(project)}, and keep them up to date?`,
      WRITE,
      REFUSE,
    );
    if (answer === REFUSE) await this.context.globalState.update(refusalKey(project), true);
    return answer === WRITE;
  }
}

function refusalKey(project: string): string {
  return `typesRefused:${pathKey(project)}`;
}
