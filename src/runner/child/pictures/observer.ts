import type { RunEvent, Start } from '../../../protocol/index.js';
import type { Observer, RunStart } from '../../../solve/observer.js';
import type { Iteration } from '../../../solve/result.js';
import type { RunState } from '../../../solve/run-state.js';
import { BestPointSampler } from './best-point-sampler.js';
import { SceneSampler } from './scene-sampler.js';
import { describeVariables } from './variables.js';

/** Adds to a run's events what the dashboard draws: the variables' ranges, scenes and the best point. */
export function withPictures(observer: Observer, send: (event: RunEvent) => void): Observer {
  let extras: Pick<Start, 'variables'>;
  let scenes: SceneSampler;
  let bestPoints: BestPointSampler;
  let lastRow: Iteration | undefined;

  function sendPictures(): void {
    const scene = lastRow && scenes.take(lastRow);
    if (scene) send({ type: 'scene', scene });
    const portrait = bestPoints.take();
    if (portrait) send({ type: 'portrait', portrait });
  }

  return {
    ...observer,
    onRun(run: RunState): void {
      observer.onRun?.(run);
      extras = { variables: describeVariables(run.problem) };
      scenes = new SceneSampler(run.search, run.problem.layout.space);
      bestPoints = new BestPointSampler(run);
    },
    onStart: (start: RunStart): void => observer.onStart?.({ ...start, ...extras }),
    onRow(row: Iteration, stride: number): void {
      observer.onRow?.(row, stride);
      lastRow = row;
      sendPictures();
    },
    onEnd(): void {
      observer.onEnd?.();
      sendPictures();
    },
  };
}
