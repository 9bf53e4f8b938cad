import type { Progress } from '../../protocol/index.js';
import { SUGGESTED_EVALUATIONS } from '../../protocol/outlook.js';
import { shellWord } from '../../system/shell-word.js';

const HOUR = 3600;

/** How to give a budget to the run in `folder`, which has taken `seconds`. With no folder, it cannot be resumed. */
export function budgetHint({ begun, width }: Progress, seconds: number, folder: string | undefined): string {
  const command = folder === undefined ? '' : `ceopt resume ${shellWord(folder)} `;
  const widening = width ? ` --sample-size ${width}` : '';
  const step = SUGGESTED_EVALUATIONS;
  const how = folder === undefined ? 'run it again with' : 'press Ctrl-C, and go on from there with';
  return [
    `The objective is slow, and this run has no budget. To give it one, ${how} one of these:`,
    `  ${command}--max-evaluations ${step * (1 + Math.round(begun / step))}${widening}`,
    `  ${command}--max-seconds ${HOUR * (1 + Math.round(seconds / HOUR))}${widening}`,
    ...(folder === undefined ? [] : ['A new run takes the same flags.']),
  ].join('\n');
}
