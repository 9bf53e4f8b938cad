import type { RunEvent, RunRequest } from '../../protocol/index.js';
import type { TimedEvent } from '../store/event-lines.js';
import { replayEvents } from '../store/read.js';
import type { Recorder } from '../store/recorder.js';
import type { RunHandle, Runner } from './runner.js';

/** Starts or resumes a run that is stored as it goes, with checkpoints. The caller closes the recorder. */
export function startStored(
  runner: Runner,
  request: RunRequest,
  recorder: Recorder,
  onEvent: (event: RunEvent) => void,
): RunHandle {
  let hasEnded = false;
  function pass(event: RunEvent): void {
    if (hasEnded) return;
    recorder.record(event);
    onEvent(event);
  }

  async function prepareFolder(iterations: number): Promise<void> {
    // Scenes are the one part of its past that a checkpoint lacks.
    const passScene = ({ event }: TimedEvent): void => {
      if (event.type === 'scene' && event.scene.iteration <= iterations) pass(event);
    };
    if (request.resume) await replayEvents(recorder.folder, false, passScene);
    if (!hasEnded) run.proceed(await recorder.establish());
  }

  const run = runner.start({ ...request, isStored: true }, (event: RunEvent): void => {
    if (event.type === 'ready') void prepareFolder(event.iterations);
    else pass(event);
  });
  recorder.shareWith(run);
  void run.ended.then((): void => {
    hasEnded = true;
  });
  return run;
}
