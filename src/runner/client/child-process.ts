import { type ChildProcess, spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Duplex, Readable } from 'node:stream';
import { type Command, type RunEvent, runEventSchema } from '../../protocol/index.js';
import { unpackRows } from '../../protocol/packed-rows.js';
import { describeExit, OUTPUT_GRACE_MS } from '../../system/exit.js';
import type { CompilerKind } from '../load/compiler.js';
import { CHANNEL_FD, encodeFrame, type PackedRowsEvent, readFrames } from '../process/channel.js';
import { killProcessTree, USES_PROCESS_GROUPS } from '../process/process-tree.js';

export interface ChildSetup {
  /** The build's output folder, `dist`. */
  distFolder: string;
  /** `wasm` needs nothing installed and works on every platform; `native` starts faster. */
  compiler: CompilerKind;
  /** The Node that runs the problem, its compiler and its workers. Default: the one that runs this process. */
  nodePath?: string;
}

/** One child process, good for one run. */
export class Child {
  /** How the process ended, in words, once all that it sent has been read. */
  readonly gone: Promise<string>;
  onEvent: (event: RunEvent) => void = (): void => {};
  /** When part of a message last came, by `performance.now()`. */
  lastHeardAt = 0;
  readonly #process: ChildProcess;
  readonly #channel: Duplex | undefined;
  #fault: string | undefined;

  constructor({ distFolder, compiler, nodePath = process.execPath }: ChildSetup, isSpare: boolean) {
    const script = join(distFolder, 'runner', 'child.mjs');
    this.#process = spawn(nodePath, [script, compiler, ...(isSpare ? ['spare'] : [])], {
      // Windows locks a process's working folder, so an idle child keeps out of the user's.
      cwd: tmpdir(),
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      // Without 'overlapped', a pending read blocks writes on Windows.
      stdio: ['ignore', 'pipe', 'pipe', 'overlapped'],
      detached: USES_PROCESS_GROUPS,
      windowsHide: true,
    });
    this.gone = this.#watchExit();
    // There are no pipes where the system has run out of them; `gone` then says so.
    this.#channel = this.#process.stdio?.[CHANNEL_FD] as Duplex | undefined;
    if (!this.#channel) return;
    this.#channel.on('error', (): void => this.kill());
    readFrames(this.#channel, (message: unknown): void => this.#receive(message));
    this.#channel.on('readable', (): void => {
      this.lastHeardAt = performance.now();
    });
    for (const output of this.#outputs()) {
      output.setEncoding('utf8').on('data', (text: string): void => this.onEvent({ type: 'log', text }));
    }
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  get isAlive(): boolean {
    return this.#process.exitCode === null && this.#process.signalCode === null;
  }

  send(command: Command): void {
    if (this.#channel?.writable) this.#channel.write(encodeFrame(command));
  }

  kill(): void {
    if (this.isAlive && this.#process.pid !== undefined) killProcessTree(this.#process.pid);
  }

  #outputs(): Readable[] {
    return [this.#process.stdout, this.#process.stderr] as Readable[];
  }

  #receive(message: unknown): void {
    const packed = message as PackedRowsEvent | undefined;
    // Doubles need no check of their type.
    if (packed?.type === 'packed rows') {
      this.onEvent({ type: 'rows', rows: unpackRows(packed.rows), stride: packed.stride });
      return;
    }
    const parsed = runEventSchema.safeParse(message);
    if (parsed.success) {
      this.onEvent(parsed.data);
    } else {
      this.#fault ??= `sent a message that is not valid (${parsed.error.message})`;
      this.kill();
    }
  }

  #watchExit(): Promise<string> {
    let outputTimer: NodeJS.Timeout | undefined;
    this.#process.on('error', (error: Error): void => {
      this.#fault ??= `could not start (${error.message})`;
    });
    this.#process.on('exit', (): void => {
      if (USES_PROCESS_GROUPS) killProcessTree(this.#process.pid as number);
      const closeOutputs = (): void => {
        for (const output of this.#outputs()) output.destroy();
      };
      outputTimer = setTimeout((): unknown => setImmediate(closeOutputs), OUTPUT_GRACE_MS);
    });
    return new Promise((resolve: (how: string) => void): void => {
      this.#process.on('close', (status: number | null, signal: string | null): void => {
        clearTimeout(outputTimer);
        resolve(this.#fault ?? describeExit(status, signal).text);
      });
    });
  }
}
