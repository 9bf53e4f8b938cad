export interface Panel {
  title: string;
  /** A share from 0 to 1 at each of the chart's ticks, by name. */
  series: Map<string, number[]>;
}

const WIDTH = 380;
const PLOT = { left: 45, right: 360, top: 30, bottom: 250 };
const STYLES = [
  ['#0b63ce', 'none'],
  ['#c4510a', '7 3'],
  ['#2c7d3c', '2 3'],
  ['#7a4fb0', '9 3 2 3'],
];

/** Panels side by side as SVG, with a logarithmic horizontal axis. */
export function lineChart(panels: Panel[], ticks: number[], axisTitle: string): string {
  const along = (tick: number): string => {
    const share = Math.log(tick / ticks[0]) / Math.log(ticks[ticks.length - 1] / ticks[0]);
    return (PLOT.left + share * (PLOT.right - PLOT.left)).toFixed(1);
  };
  const up = (share: number): string => (PLOT.bottom - share * (PLOT.bottom - PLOT.top)).toFixed(1);
  const text = (
    x: string | number,
    y: string | number,
    content: string | number,
    anchor = 'middle',
  ): string => `<text x="${x}" y="${y}" text-anchor="${anchor}" dominant-baseline="middle">${content}</text>`;
  const line = (points: string, i: number): string =>
    `<polyline points="${points}" fill="none" stroke="${STYLES[i][0]}" stroke-dasharray="${STYLES[i][1]}" stroke-width="2"/>`;
  const drawn = panels.flatMap(({ title, series }, place) => [
    `<g transform="translate(${place * WIDTH})">`,
    text((PLOT.left + PLOT.right) / 2, 14, title),
    text((PLOT.left + PLOT.right) / 2, PLOT.bottom + 34, axisTitle),
    ...[0, 0.25, 0.5, 0.75, 1].map(
      (share) =>
        `<path d="M${PLOT.left} ${up(share)}H${PLOT.right}" stroke="#ddd"/>${text(PLOT.left - 6, up(share), share, 'end')}`,
    ),
    ...ticks.map((tick) => text(along(tick), PLOT.bottom + 14, tick)),
    ...[...series.values()].map((shares, i) =>
      line(shares.map((share, k) => `${along(ticks[k])},${up(share)}`).join(' '), i),
    ),
    '</g>',
  ]);
  const legend = [...panels[0].series.keys()].map(
    (name, i) =>
      line(`${20 + 185 * i},312 ${48 + 185 * i},312`, i) +
      text(54 + 185 * i, 312, name.replaceAll('`', ''), 'start'),
  );
  const size = `width="${WIDTH * panels.length}" height="330"`;
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`;
  return [open, `<rect ${size} fill="#fff"/>`, ...drawn, ...legend, '</svg>\n'].join('\n');
}
