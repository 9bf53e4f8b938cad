import { type ChildProcessByStdio, spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import type { Instance } from '../problems/small-budgets/task.js';
import { ONE_THREAD, PYTHON, peerFile } from './python.js';

/** Optuna or NLopt in a Python process, which asks this one for each evaluation. */
export class SmallBudgetPeer {
  private readonly name: string;
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly lines: AsyncIterator<string>;

  constructor(name: 'optuna' | 'nlopt') {
    if (spawnSync(PYTHON, ['-c', `import ${name}`]).status !== 0)
      throw new Error(`${PYTHON} lacks ${name}. On Debian: apt-get install python3-${name}`);
    this.name = name;
    this.child = spawn(PYTHON, [peerFile('small_budgets.py'), name], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: ONE_THREAD,
    });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  /** `evaluate` gives the value, and then the inequalities. */
  async run(instance: Instance, budget: number, evaluate: (x: number[]) => number[]): Promise<void> {
    const { axes, seed, noise, inequalities, at } = instance;
    this.send({ axes, seed, noisy: noise > 0, inequalities: inequalities?.(at).length ?? 0 });
    for (let spent = 1; spent <= budget; spent++) {
      const line = await this.lines.next();
      if (line.done) throw new Error(`${this.name} crashed on ${instance.name}.`);
      const x: (number | null)[] = JSON.parse(line.value);
      const results = evaluate(x.map((value) => value ?? NaN));
      this.send(spent < budget ? results : null);
    }
  }

  close(): void {
    this.child.stdin.end();
  }

  private send(message: unknown): void {
    this.child.stdin.write(`${JSON.stringify(message)}\n`);
  }
}
