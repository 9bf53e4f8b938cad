import type { RunEvent, RunRequest } from '../../protocol/index.js';
import { type RunHandle, Runner } from '../../runner/client/runner.js';

/** `dispose` stops a runner's runs, so one that is no longer wanted has to know when they have ended. */
class WatchedRunner extends Runner {
  allEnded: Promise<unknown> = Promise.resolve();

  override start(request: RunRequest, onEvent: (event: RunEvent) => void): RunHandle {
    const run = super.start(request, onEvent);
    this.allEnded = this.allEnded.then(async (): Promise<void> => void (await run.ended));
    return run;
  }
}

/** Keeps a runner, and so a spare child, for the Node that was last asked for. */
export class Runners {
  private current: { nodePath: string; runner: WatchedRunner } | undefined;
  private readonly all = new Set<Runner>();

  constructor(private readonly distFolder: string) {}

  on(nodePath: string): Runner {
    if (this.current?.nodePath === nodePath) return this.current.runner;
    if (this.current) void this.retire(this.current.runner);
    const { distFolder } = this;
    const runner = new WatchedRunner({ distFolder, compiler: 'wasm', keepSpare: true, nodePath });
    this.all.add(runner);
    this.current = { nodePath, runner };
    return runner;
  }

  dispose(): void {
    for (const runner of this.all) runner.dispose();
  }

  private async retire(runner: WatchedRunner): Promise<void> {
    await runner.allEnded;
    runner.dispose();
    this.all.delete(runner);
  }
}
