import type { Source } from '../../protocol/index.js';

/** What differs between the source of a stored run and that of a problem that has just been loaded. */
export function changesBetween(earlier: Source, now: Source): string[] {
  const paths = new Set([...Object.keys(earlier.files), ...Object.keys(now.files)]);
  return [...paths].filter((path: string): boolean => earlier.files[path] !== now.files[path]);
}
