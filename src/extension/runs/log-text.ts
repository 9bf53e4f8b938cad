import { formatCount, formatValue } from '../../../webview/link/format.js';
import type { Failure, RunEvent, Summary } from '../../protocol/index.js';

const ALL_DIGITS = 17;

function summaryLines({ feasible, value, violation, x, message, evaluations, seed }: Summary): string[] {
  return [
    `${message} ${formatCount(evaluations, 'evaluation')}, seed ${seed}.`,
    feasible ? `Best value: ${value}` : `No feasible point found. Least violation: ${violation}`,
    `x = ${formatValue(x, ALL_DIGITS)}`,
  ];
}

function failureLines({ file, line, column, message, stack, x }: Failure): string[] {
  // The output view makes a link of file:line:column.
  const place = [file, line, column].filter(Boolean).join(':');
  const point = x === undefined ? '' : `Failed at x = ${formatValue(x, ALL_DIGITS)}`;
  return [place ? `${place}: ${message}` : message, stack ?? '', point].filter(Boolean);
}

/** What an event adds to the output channel. */
export function logText(event: RunEvent): string {
  switch (event.type) {
    case 'log':
      return event.text;
    case 'result':
      return `${summaryLines(event.result).join('\n')}\n\n`;
    case 'failure':
      return `${failureLines(event.failure).join('\n')}\n\n`;
    case 'cancelled':
      return 'Stopped before any point was evaluated.\n\n';
    default:
      return '';
  }
}
