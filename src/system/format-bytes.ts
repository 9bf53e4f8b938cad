const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

/** Such as `2.41 MB`. */
export function formatBytes(bytes: number): string {
  let size = Number(bytes.toPrecision(3));
  let unit = 0;
  for (; size >= 1000 && unit < UNITS.length - 1; unit++) size /= 1000;
  return `${Number(size.toPrecision(3))} ${UNITS[unit]}`;
}
