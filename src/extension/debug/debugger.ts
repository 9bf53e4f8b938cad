import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import * as vscode from 'vscode';
import {
  ATTACHED,
  type DebugBreakpoints,
  type DebugPoint,
  type DebugReply,
  type DebugRequest,
} from '../../runner/debug/messages.js';
import { killProcessTree, USES_PROCESS_GROUPS } from '../../runner/process/process-tree.js';
import { settingsFor } from '../runs/settings.js';
import { onBreakpointSent } from './sent-breakpoints.js';

interface Debuggee extends DebugBreakpoints {
  child: ChildProcess;
}

function replyOf(child: ChildProcess): Promise<DebugReply> {
  return new Promise((resolve: (reply: DebugReply) => void): void => {
    child.on('message', resolve);
    child.on('error', ({ message }: Error): void => resolve({ error: message }));
    child.on('exit', (): void => resolve({ error: 'The process to debug ended before it was ready.' }));
  });
}

/**
 * Evaluates one point under the editor's JavaScript debugger. It attaches to a process started here, since to
 * launch one it would need a Node on the PATH.
 */
export class Debugger implements vscode.Disposable {
  private readonly debuggees = new Map<string, Debuggee>();
  private readonly listeners = vscode.Disposable.from(
    vscode.debug.onDidTerminateDebugSession((session: vscode.DebugSession): void =>
      this.end(session.configuration.ceoptChild),
    ),
    onBreakpointSent((session: vscode.DebugSession, file: string): void => {
      this.debuggees.get(session.configuration.ceoptChild)?.filesWithBreakpoints.push(file);
    }),
  );

  constructor(private readonly distFolder: string) {}

  async start(uri: vscode.Uri, point: DebugPoint | undefined): Promise<void> {
    const { nodePath } = await settingsFor(uri.fsPath);
    const id = randomUUID();
    const child = spawn(nodePath, [join(this.distFolder, 'runner', 'debug.mjs')], {
      cwd: tmpdir(),
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      detached: USES_PROCESS_GROUPS,
      windowsHide: true,
    });
    const filesWithBreakpoints: string[] = [];
    this.debuggees.set(id, { child, filesWithBreakpoints });
    child.on('exit', (): void => this.end(id));
    child.on('message', (message: unknown): void => {
      if (message === ATTACHED) child.send({ filesWithBreakpoints } satisfies DebugBreakpoints);
    });
    const request: DebugRequest = { file: uri.fsPath, compiler: 'wasm', point };
    child.send(request);
    try {
      const reply = await replyOf(child);
      if ('error' in reply) throw new Error(reply.error);
      const hasStarted = await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), {
        type: 'node',
        request: 'attach',
        name: basename(uri.fsPath),
        websocketAddress: reply.address,
        // The compiled problem is a temporary file outside the workspace.
        resolveSourceMapLocations: null,
        pauseForSourceMap: true,
        outFiles: [],
        autoAttachChildProcesses: false,
        skipFiles: ['<node_internals>/**', '**/dist/runner/*.mjs'],
        ceoptChild: id,
      });
      if (!hasStarted)
        throw new Error('The debugger did not start. It needs the built-in JavaScript Debugger.');
    } catch (error) {
      this.end(id);
      throw error;
    }
  }

  dispose(): void {
    this.listeners.dispose();
    for (const id of this.debuggees.keys()) this.end(id);
  }

  private end(id: string): void {
    const child = this.debuggees.get(id)?.child;
    this.debuggees.delete(id);
    if (child?.pid === undefined) return;
    // A process group outlives its leader, but Windows soon gives an ended process's number to another.
    const isAlive = child.exitCode === null && child.signalCode === null;
    if (isAlive || USES_PROCESS_GROUPS) killProcessTree(child.pid);
  }
}
