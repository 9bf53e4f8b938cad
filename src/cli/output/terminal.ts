// biome-ignore-all lint/suspicious/noConsole: The linter sends the command's other files here.
import { printable } from '../../system/printable.js';

/** SIGBREAK is Ctrl-Break on Windows. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGBREAK'];

export function print(text: string): void {
  console.log(printable(text));
}

export function printError(text: string): void {
  console.error(printable(text));
}
