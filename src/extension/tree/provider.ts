import { dirname, join, sep } from 'node:path';
import * as vscode from 'vscode';
import { filesOfSource } from '../../runner/store/changes.js';
import { runsFolderOf } from '../../runner/store/folders.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { pathKey } from '../path-key.js';
import { isProblem } from '../problems/find.js';
import { PROGRESS_MS } from '../runs/progress.js';
import type { Runs } from '../runs/runs.js';
import { treeItemOf } from './items.js';
import { haveSameIds, reconcile } from './reconcile.js';
import { type RunNode, scanPlaces, type TreeNode } from './scan.js';
import { WorkspaceSearch } from './search.js';
import { StorePoll } from './store-poll.js';

/** Changes come in bursts, which then cost one scan. */
const SETTLE_MS = 200;
/** A process that is killed changes no file, so its run is looked at again. */
const RECHECK_MS = 3000;

/** The view of problems and their runs. It reads nothing while it is hidden. */
export class RunTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<TreeNode[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private roots: TreeNode[] = [];
  private scanning: Promise<void> = Promise.resolve();
  private hasListed = false;
  private isHidden = false;
  private readonly search = new WorkspaceSearch();
  private listed: RunNode[] = [];
  private sources = new Set<string>();
  private readonly poll = new StorePoll((): void => this.reread());
  private watching: vscode.Disposable | undefined;
  private readonly timers: { scan?: NodeJS.Timeout; progress?: NodeJS.Timeout; recheck?: NodeJS.Timeout } =
    {};

  constructor(private readonly runs: Runs) {}

  getTreeItem = treeItemOf;

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    if (parent) return 'runs' in parent ? parent.runs : [];
    if (!this.watching) {
      this.watching = this.watch();
      void this.queueScan();
    }
    if (!this.hasListed) await this.scanning;
    this.hasListed = true;
    return this.roots;
  }

  setVisible(isVisible: boolean): void {
    this.isHidden = !isVisible;
    if (isVisible) this.reread();
    else this.poll.stop();
  }

  /** Searches the workspace anew. */
  readonly refresh = (): void => {
    this.search.forget();
    this.reread();
  };

  /** Reads the runs anew, in the places that are known. */
  readonly reread = (): void => {
    if (!this.watching || this.isHidden) return;
    this.timers.scan ??= setTimeout(async (): Promise<void> => {
      await this.scanning;
      this.timers.scan = undefined;
      await this.queueScan();
    }, SETTLE_MS);
  };

  dispose(): void {
    for (const timer of Object.values(this.timers)) clearTimeout(timer);
    this.watching?.dispose();
    this.poll.stop();
  }

  private queueScan(): Promise<void> {
    this.scanning = this.scan().catch((error: Error): void =>
      this.runs.output.appendLine(`The runs could not be listed: ${error.message}`),
    );
    return this.scanning;
  }

  private async scan(): Promise<void> {
    const readAt = Date.now();
    const fresh = await scanPlaces(await this.search.places(), this.runs.unsettled);
    if (haveSameIds(this.roots, fresh)) {
      const stale = reconcile(this.roots, fresh);
      if (stale.length > 0) this.changed.fire(stale);
    } else {
      this.roots = fresh;
      if (this.hasListed) this.changed.fire(undefined);
    }
    this.listed = this.roots.flatMap((node: TreeNode): RunNode[] => ('runs' in node ? node.runs : []));
    const sourceFiles = new Set(this.listed.flatMap(filesOfSource));
    this.sources = new Set([...sourceFiles].map((file: string): string => pathKey(file)));
    if (this.isHidden) return;
    // Data may lie where the editor does not watch.
    await this.poll.mark(new Set([...this.roots.flatMap(restingFolders), ...sourceFiles]), readAt);
    clearTimeout(this.timers.recheck);
    if (this.listed.some(({ header, isOwn }: RunNode): boolean => header.state === 'running' && !isOwn)) {
      this.timers.recheck = setTimeout(this.reread, RECHECK_MS);
    }
  }

  private watch(): vscode.Disposable {
    const files = vscode.workspace.createFileSystemWatcher('**/*');
    const onFile = (uri: vscode.Uri): void => this.onFile(uri);
    const onDocument = ({ uri }: vscode.TextDocument): void => this.onFile(uri);
    const announced = new WeakSet<RunRecord>();
    return vscode.Disposable.from(
      files,
      files.onDidCreate(onFile),
      files.onDidChange(onFile),
      files.onDidDelete(onFile),
      // Nothing watches a file outside the workspace's folders.
      vscode.workspace.onDidSaveTextDocument(onDocument),
      vscode.workspace.onDidOpenTextDocument(onDocument),
      vscode.workspace.onDidRenameFiles(this.refresh),
      vscode.workspace.onDidDeleteFiles(this.refresh),
      vscode.workspace.onDidChangeWorkspaceFolders(this.refresh),
      this.runs.onDidChange((record: RunRecord): void => {
        this.search.noteRunsFolder(dirname(record.folder));
        if (record.isActive && announced.has(record)) this.showProgress();
        else this.reread();
        announced.add(record);
      }),
    );
  }

  private onFile(uri: vscode.Uri): void {
    const path = uri.fsPath;
    // A run in progress writes all the time, and is kept up to date by other means.
    const isInRun = ({ folder, header }: RunNode): boolean =>
      header.state === 'running' && pathKey(path).startsWith(pathKey(folder + sep));
    const store = this.listed.some(isInRun) ? undefined : /^.*[\\/]\.ceopt(?=[\\/]|$)/.exec(path)?.[0];
    if (store) this.search.noteRunsFolder(join(store, 'runs'));
    if (isProblem(uri)) this.search.noteProblem(uri);
    if (store || isProblem(uri) || this.sources.has(pathKey(path))) this.reread();
  }

  private showProgress(): void {
    if (this.isHidden) return;
    this.timers.progress ??= setTimeout((): void => {
      this.timers.progress = undefined;
      const own = this.listed.filter((run: RunNode): boolean => run.isOwn);
      if (own.length > 0) this.changed.fire(own);
    }, PROGRESS_MS);
  }
}

/** Where a run may appear, or be resumed by another process. */
function restingFolders(node: TreeNode): string[] {
  if (!('runs' in node)) return [node.folder];
  const resting = node.runs.filter(({ header }: RunNode): boolean => header.state !== 'running');
  return [runsFolderOf(node.uri.fsPath), ...resting.map(({ folder }: RunNode): string => folder)];
}
