import type { FoundRun } from '../../runner/store/find-runs.js';
import { formatBytes } from '../../system/format-bytes.js';
import { printableName } from '../../system/printable.js';
import { formatCount, shortPath } from './format.js';

/** A run, and what `ceopt clean` did with it. */
export interface CleanEntry {
  run: FoundRun;
  action: 'kept' | 'deleted' | 'would delete';
  /** Why it was kept although the flags name it. */
  reason?: string;
  error?: string;
  /** What its folder still holds. */
  otherFiles?: string[];
}

function stateOf(run: FoundRun): string {
  return 'header' in run ? run.header.state : run.kind;
}

export function asJson({ run, ...outcome }: CleanEntry): object {
  const { folder, name, bytes, lastRanAt } = run;
  const problem = 'file' in run ? run.file : undefined;
  const lastRan = new Date(lastRanAt).toISOString();
  return { folder, problem, name, state: stateOf(run), lastRan, bytes, ...outcome };
}

function localTime(time: number): string {
  const shifted = new Date(time - 60_000 * new Date(time).getTimezoneOffset());
  return shifted.toISOString().slice(0, 16).replace('T', ' ');
}

export function formatEntries(entries: CleanEntry[], showsAction: boolean): string {
  const cellsOf = ({ run, action, reason }: CleanEntry): string[] => [
    formatBytes(run.bytes),
    localTime(run.lastRanAt),
    stateOf(run),
    ...(showsAction ? [reason ? `${action} (${reason})` : action] : []),
    printableName((shortPath(run.folder) || '.') + (run.name ? `  "${run.name}"` : '')),
  ];
  const headings = ['size', 'last ran', 'state', ...(showsAction ? ['action'] : []), 'run'];
  const rows = [headings, ...entries.map(cellsOf)];
  const widths = headings.map((_: string, column: number): number =>
    rows.reduce((widest: number, row: string[]): number => Math.max(widest, row[column].length), 0),
  );
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padStart(widths[0]) : cell.padEnd(widths[column]);
  return rows.map((row: string[]): string => row.map(align).join('  ').trimEnd()).join('\n');
}

/** Such as `3 runs (1.2 MB)`. */
export function formatTotal(entries: CleanEntry[]): string {
  if (entries.length === 0) return 'no runs';
  const bytes = entries.reduce((sum: number, { run }: CleanEntry): number => sum + run.bytes, 0);
  return `${formatCount(entries.length)} ${entries.length === 1 ? 'run' : 'runs'} (${formatBytes(bytes)})`;
}
