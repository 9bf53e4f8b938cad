import { ALL_DIGITS, formatCount, formatFailedPoint, formatValue } from '../../protocol/format.js';
import type { Failure, RunEvent, Summary } from '../../protocol/index.js';

function summaryLines({ feasible, value, violation, x, message, evaluations, seed }: Summary): string[] {
  return [
    `${message} ${formatCount(evaluations, 'evaluation')}, seed ${seed}.`,
    feasible ? `Best value: ${value}` : `No feasible point found. Least violation: ${violation}`,
    `x = ${formatValue(x, ALL_DIGITS)}`,
  ];
}

function failureLines(failure: Failure): string[] {
  const { file, line, column, message, stack } = failure;
  // The output view makes a link of file:line:column.
  const place = [file, line, column].filter(Boolean).join(':');
  return [place ? `${place}: ${message}` : message, stack ?? '', formatFailedPoint(failure)].filter(Boolean);
}

/** What an event adds to the output channel. */
export function logText(event: RunEvent): string {
  switch (event.type) {
    case 'log':
      return event.text;
    case 'notice':
      return `${event.text}\n`;
    case 'waiting':
      return event.reason ? `${event.reason}\n` : '';
    case 'result':
      return `${summaryLines(event.result).join('\n')}\n\n`;
    case 'estimate': {
      const { message, probability, interval, warnings } = event.estimate;
      return `${[message, `Probability: ${probability} (95%: ${interval.join(' to ')})`, ...warnings].join('\n')}\n\n`;
    }
    case 'failure':
      return `${failureLines(event.failure).join('\n')}\n\n`;
    case 'cancelled':
      return 'Stopped before there was a point to report.\n\n';
    default:
      return '';
  }
}
