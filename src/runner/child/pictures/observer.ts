import type { RunEvent, Start } from '../../../protocol/index.js';
import type { Observer, RunStart } from '../../../solve/observer.js';
import type { Iteration } from '../../../solve/result.js';
import type { Run } from '../../../solve/run.js';
import { Portraits } from './portraits.js';
import { Scenes } from './scenes.js';
import { describeVariables } from './variables.js';

/** Adds to a run's events what the dashboard draws: the variables' ranges, scenes and portraits. */
export function withPictures(observer: Observer, send: (event: RunEvent) => void): Observer {
  let extras: Pick<Start, 'variables'>;
  let scenes: Scenes;
  let portraits: Portraits;
  let lastRow: Iteration | undefined;

  function sendPictures(): void {
    const scene = lastRow && scenes.take(lastRow);
    if (scene) send({ type: 'scene', scene });
    const portrait = portraits.take();
    if (portrait) send({ type: 'portrait', portrait });
  }

  return {
    ...observer,
    onRun(run: Run): void {
      observer.onRun?.(run);
      extras = { variables: describeVariables(run.problem) };
      scenes = new Scenes(run.search, run.problem.layout.space);
      portraits = new Portraits(run);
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
