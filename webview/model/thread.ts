import type { Probe } from '../../src/protocol/index.js';
import type { ModelData, ModelReply, Prediction } from './messages.js';

/** The bundle of worker.ts, which the build puts here: a report is one file, and can load no other. */
declare const MODEL_WORKER_SOURCE: string;

let worker: Worker | undefined;
let fault: string | undefined;
let fitted: ModelData | undefined;
/** The worker answers in order. */
const waiting: ((reply: ModelReply) => void)[] = [];

function startWorker(): Worker {
  const started = new Worker(
    URL.createObjectURL(new Blob([MODEL_WORKER_SOURCE], { type: 'text/javascript' })),
  );
  started.addEventListener('message', ({ data }: MessageEvent<ModelReply>): void => waiting.shift()?.(data));
  started.addEventListener('error', ({ message }: ErrorEvent): void => {
    fault = message || 'its thread did not start';
    for (const reply of waiting.splice(0)) reply({ error: fault });
  });
  return started;
}

/** What a model of `data` expects at the best point with each of the changes. */
export async function predict(data: ModelData, changes: Probe['changes']): Promise<Prediction> {
  if (fault) throw new Error(fault);
  worker ??= startWorker();
  worker.postMessage({ data: data === fitted ? undefined : data, changes });
  fitted = data;
  const reply = await new Promise((resolve: (reply: ModelReply) => void): unknown => waiting.push(resolve));
  if ('error' in reply) throw new Error(reply.error);
  return reply.prediction;
}
