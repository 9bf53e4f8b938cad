import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { JOURNAL_FILE, type RunRequest, type Source } from '../../protocol/index.js';
import { changedFiles } from './fingerprint.js';
import type { StoredRun } from './read.js';

/** The options that a resumed run may be given anew. The others would make it another run. */
export const LIMITS = ['maxEvaluations', 'maxIterations', 'maxSeconds'] as const;
export const CHANGEABLE = [...LIMITS, 'workers', 'evaluationTimeout', 'onError'] as const;

/** A sentence, where the run's source is not what it was. */
export function whySourceDiffers({ file, header: { source } }: StoredRun): string | undefined {
  if (!source) return 'It does not record its source.';
  if (!existsSync(file)) return `Its problem file, ${file}, is gone.`;
  const changed = changedFiles(file, source).map((path: string): string => basename(path));
  if (changed.length === 0) return undefined;
  return `Its source has changed since it was made: ${changed.join(', ')}. Undo the change, or start a new run.`;
}

/** A sentence, where the run cannot be taken further. */
export function whyNotResumable(stored: StoredRun): string | undefined {
  const { folder, header } = stored;
  if (header.state === 'running') return `It is still running, in process ${header.pid}.`;
  const lacksCheckpoint = Boolean(header.headline.evaluations) && !existsSync(join(folder, JOURNAL_FILE));
  return (
    whySourceDiffers(stored) ??
    (lacksCheckpoint
      ? `It has no checkpoint (${JOURNAL_FILE}). Run it again with seed ${header.seed}.`
      : undefined)
  );
}

/** Whether there is nothing left to do unless a limit is raised. */
export function isFinished({ header }: StoredRun, changes: Record<string, unknown>): boolean {
  const isSame = (name: string): boolean =>
    changes[name] === undefined || changes[name] === header.options[name];
  return header.state === 'ended' && LIMITS.every(isSame);
}

export function resumeRequest(
  { folder, file, header }: StoredRun,
  changes: Record<string, unknown>,
  isTrusted = false,
): RunRequest {
  // The seed may have been drawn.
  const options = { ...header.options, seed: header.seed };
  return {
    file,
    options: { ...options, ...changes },
    resume: { folder, options, source: header.source as Source, isTrusted, seconds: header.seconds },
  };
}
