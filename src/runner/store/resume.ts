import { existsSync } from 'node:fs';
import { LIMIT_OPTIONS } from '../../protocol/exit-flags.js';
import type { RunRequest, Source } from '../../protocol/index.js';
import { shellWord } from '../../system/shell-word.js';
import { describeChanges } from './changes.js';
import type { StoredRun } from './read.js';

/** The options that a resumed run may be given anew. The others would make it another run. */
export const CHANGEABLE = [
  ...LIMIT_OPTIONS,
  'checkSeconds',
  'checkEvaluations',
  'workers',
  'evaluationTimeout',
  'onError',
] as const;

/** Without what would end a further check at once: a count that has been reached, or no time at all. */
export function withoutSpentCheck({
  checkEvaluations,
  ...options
}: Record<string, unknown>): Record<string, unknown> {
  const { checkSeconds, ...others } = options;
  return checkSeconds === 0 ? others : options;
}

function isCheckCutShort({ header }: StoredRun): boolean {
  return header.headline.checkEvaluations !== undefined;
}

/** A sentence, where the run cannot be taken further. A change of its source is for the user to judge. */
export function whyNotResumable({ file, header, whyBusy }: StoredRun): string | undefined {
  if (whyBusy) return whyBusy;
  if (!header.source) return 'It does not record its source.';
  return existsSync(file) ? undefined : `Its problem file, ${file}, is gone.`;
}

/** The refusal to resume a run whose source has changed, with both ways on. `flags` are added to the second. */
export function staleRefusal(
  { folder, file }: { folder: string; file: string },
  changes: string[],
  flags: string[] = [],
): string {
  const [dir, problem] = [shellWord(folder), shellWord(file)];
  return [
    `The run in ${folder} is out of date: ${describeChanges(changes)}, so its values may no longer be true.`,
    'To start again from its best points:',
    `  ceopt run ${problem} --from ${dir}`,
    'If the change does not affect the values:',
    `  ${['ceopt resume', dir, '--trust-values', ...flags].join(' ')}`,
  ].join('\n');
}

/** Whether there is nothing left to do unless a limit is raised. */
export function isFinished(run: StoredRun, changes: Record<string, unknown>): boolean {
  const { header } = run;
  const isSame = (name: string): boolean =>
    changes[name] === undefined || changes[name] === header.options[name];
  return header.state === 'ended' && !isCheckCutShort(run) && LIMIT_OPTIONS.every(isSame);
}

/** The options of a new run that starts from this one. Its seed is its own, and so is the length of its check. */
export function optionsToInherit({ header }: StoredRun): Record<string, unknown> {
  const { seed, checkEvaluations, ...options } = header.options;
  return options;
}

export function resumeRequest(
  run: StoredRun,
  changes: Record<string, unknown>,
  isTrusted = false,
): RunRequest {
  const { folder, file, header } = run;
  const checksFurther = isCheckCutShort(run) || header.checksFurther || changes.checkSeconds !== undefined;
  // The seed may have been drawn.
  const options = { ...header.options, seed: header.seed };
  return {
    file,
    options: { ...(checksFurther ? withoutSpentCheck(options) : options), ...changes },
    resume: {
      folder,
      options,
      source: header.source as Source,
      isTrusted,
      seconds: header.seconds,
      evaluations: header.headline.evaluations ?? 0,
      checksFurther,
    },
  };
}
