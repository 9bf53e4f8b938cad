import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/build/bundle.js';
import { buildCommand } from '../../scripts/build/command.js';
import { buildQueue, buildRunner } from '../../scripts/build/runner.js';

export interface Started {
  child: ChildProcess;
  output: { stdout: string; stderr: string };
  done: Promise<{ status: number | null; stdout: string; stderr: string }>;
}

/** The `ceopt` command, freshly built, and a folder to run it in. Both are removed at exit. */
export class Workshop {
  readonly folder = mkdtempSync(join(tmpdir(), 'ceopt-bench-'));
  private readonly dist = join(root, `node_modules/.cache/bench-${process.pid}`);
  private readonly children = new Set<ChildProcess>();

  static async open(): Promise<Workshop> {
    const workshop = new Workshop();
    const { dist, folder, children } = workshop;
    mkdirSync(dist, { recursive: true });
    process.on('exit', () => {
      for (const child of children) child.kill('SIGKILL');
      for (const path of [dist, folder]) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    });
    await Promise.all([buildCommand(dist), buildRunner(dist), buildQueue(dist)]);
    return workshop;
  }

  write(name: string, text: string): void {
    writeFileSync(join(this.folder, name), text);
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** Edits the built runner, as a later release would differ. It gives the function that undoes that. */
  editRunner(text: string, replacement: string): () => void {
    const path = join(this.dist, 'runner/child.mjs');
    const built = readFileSync(path, 'utf8');
    if (!built.includes(text)) throw new Error(`The runner has no ${text}.`);
    writeFileSync(path, built.replace(text, replacement));
    return () => writeFileSync(path, built);
  }

  start(...args: (string | number)[]): Started {
    const child = spawn(process.execPath, [join(this.dist, 'cli.mjs'), ...args.map(String)], {
      cwd: this.folder,
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text: string) => {
        output[name] += text;
      });
    }
    this.children.add(child);
    return { child, output, done: once(child, 'close').then(([status]) => ({ status, ...output })) };
  }

  /** The result as JSON text. */
  async json(...args: (string | number)[]): Promise<string> {
    const { stdout, stderr } = await this.start(...args, '--json').done;
    if (!stdout) throw new Error(`ceopt ${args.join(' ')} gave no result:\n${stderr}`);
    return stdout;
  }
}

/** A problem file for one of `kindCases`. `onCall` is the source of a function. */
export function kindSource(name: string, onCall: string): string {
  return `import * as fs from 'node:fs';
import { kindProblem } from ${JSON.stringify(join(root, 'bench/problems/every-kind.ts'))};
export default kindProblem(${JSON.stringify(name)}, ${onCall});`;
}

export const RANDOM_DELAY =
  '() => new Promise((done) => (Math.random() < 0.3 ? setTimeout(done, 3 * Math.random()) : done()))';
