export function printTable(title: string, headings: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string => `| ${cells.join(' | ')} |`;
  console.log(
    [`\n### ${title}\n`, line(headings), line(headings.map(() => '---')), ...rows.map(line)].join('\n'),
  );
}

export function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function mean(values: number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

export function figure(value: number, digits = 3): string {
  const isPlain = value === 0 || Math.abs(value) >= 1e-3;
  return isPlain ? String(Number(value.toPrecision(digits))) : value.toExponential(1);
}
