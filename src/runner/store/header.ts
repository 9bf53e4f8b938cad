import { relative, sep } from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import { EXIT_FLAGS } from '../../protocol/exit-flags.js';
import { RUN_FORMAT, type RunEvent, type RunHeader, type RunRequest } from '../../protocol/index.js';

export function newHeader(folder: string, { file, options, resume }: RunRequest): RunHeader {
  return {
    format: RUN_FORMAT,
    version: manifest.version,
    problem: relative(folder, file).replaceAll(sep, '/'),
    startedAt: new Date().toISOString(),
    options,
    state: 'running',
    pid: process.pid,
    seconds: 0,
    headline: {},
    ...(resume?.checksFurther && { checksFurther: true }),
  };
}

/** It keeps what tells the run from others, and its time so far. */
export function resumedHeader(
  fresh: RunHeader,
  { startedAt, seconds, headline, seed, method, source }: RunHeader,
): RunHeader {
  const { message, converged, checkEvaluations, ...soFar } = headline;
  return { ...fresh, startedAt, resumedAt: fresh.startedAt, seconds, headline: soFar, seed, method, source };
}

export function updateHeader(header: RunHeader, event: RunEvent): void {
  const { headline } = header;
  switch (event.type) {
    case 'start':
      header.seed = event.start.settings.Seed;
      header.method = event.start.settings.Method;
      header.source = event.source;
      break;
    case 'rows':
      headline.evaluations = Math.max(headline.evaluations ?? 0, event.rows.at(-1)?.evaluations ?? 0);
      break;
    case 'best': {
      const { value, feasible, evaluations, foundAt } = event.best;
      header.headline = { value, feasible, evaluations, foundAt };
      break;
    }
    case 'progress':
      header.progress = { ...event.progress, seconds: header.seconds };
      break;
    case 'limits':
      header.options = { ...header.options, ...event.options };
      break;
    case 'result': {
      const { value, feasible, evaluations, converged, message, exitFlag, foundAt, checkEvaluations } =
        event.result;
      header.headline = { value, feasible, evaluations, converged, message, foundAt, checkEvaluations };
      header.progress = undefined;
      header.state = exitFlag === EXIT_FLAGS.stopped ? 'stopped' : 'ended';
      break;
    }
    case 'estimating':
      header.headline = {
        probability: event.estimate.probability || undefined,
        evaluations: event.estimate.evaluations,
      };
      break;
    case 'estimate': {
      const { probability, evaluations, message } = event.estimate;
      header.headline = { probability, evaluations, message };
      header.progress = undefined;
      header.state = event.isStopped ? 'stopped' : 'ended';
      break;
    }
    case 'failure':
      headline.evaluations = (event.result ?? event.estimate)?.evaluations ?? headline.evaluations;
      headline.message = event.failure.message;
      header.state = 'failed';
      break;
    case 'cancelled':
      header.state = 'stopped';
      break;
  }
}
