import type { Curve } from '../../src/protocol/dashboard/curve.js';
import { formatCount, formatNumber } from '../../src/protocol/format.js';
import { bandOf } from '../analysis/seeds.js';
import type { Zoom } from '../page.js';
import { describeAxis, fitAxis } from './axis.js';
import type { Drawing } from './drawing.js';
import type { LegendEntry } from './legend.js';
import { type LineStyle, type Marks, nthLook } from './marks.js';
import { rangeOf, spanOf } from './scale.js';
import { bandEdge, valueLine } from './series.js';
import type { Color, Theme } from './theme.js';
import type { ValueAxis } from './value-axis.js';

export interface NamedCurve extends Curve {
  label: string;
}

export interface Comparison {
  /** The first is the run on show. */
  runs: NamedCurve[];
  seeds: Curve[];
  /** −1 where the problem maximizes. */
  sign: number;
}

interface Trace extends NamedCurve {
  color: Color;
  style: LineStyle | 'band';
}

/** For each curve: about one for each pixel of a plot's width. */
const MOST_POINTS = 500;

/** The first steps are kept, as they have most of a logarithmic axis. */
function thinned({ evaluations, values }: Curve): Curve {
  const step = Math.ceil(values.length / MOST_POINTS);
  const keeps = (_: number, index: number): boolean =>
    index < MOST_POINTS / 2 || (values.length - 1 - index) % step === 0;
  return { evaluations: evaluations.filter(keeps), values: values.filter(keeps) };
}

function tracesOf({ runs, seeds, sign }: Comparison): Trace[] {
  const traces = runs.map(
    (run: NamedCurve, index: number): Trace => ({
      ...thinned(run),
      label: run.label,
      color: nthLook(index).color,
      style: index === 0 ? 'bold' : nthLook(index).style,
    }),
  );
  if (seeds.length === 0) return traces;
  const { evaluations, best, median, worst } = bandOf(seeds, sign);
  return [
    ...traces,
    {
      label: `median of ${formatCount(seeds.length, 'seed')}`,
      evaluations,
      values: median,
      color: 'text',
      style: 'solid',
    },
    { label: 'best seed', evaluations, values: best, color: 'muted', style: 'band' },
    { label: 'worst seed', evaluations, values: worst, color: 'muted', style: 'band' },
  ];
}

/** The best value of each run against its evaluations. */
export function drawComparison(
  comparison: Comparison,
  axis: ValueAxis,
  theme: Theme,
  zoom: Zoom | undefined,
): Drawing {
  const traces = tracesOf(comparison);
  const x = spanOf(
    rangeOf(traces.flatMap((trace: Trace): number[] => trace.evaluations)).map((end: number): number =>
      Math.max(1, end),
    ) as [number, number],
    true,
    zoom?.x,
  );
  const best = rangeOf(traces.flatMap((trace: Trace): number[] => trace.values))[comparison.sign > 0 ? 0 : 1];
  const columns = traces.map(({ values }: Trace): number[] =>
    values.map((value: number): number => axis.shown(value, best)),
  );
  const places = traces.map(({ evaluations }: Trace): number[] => evaluations.map(x.place));
  const inView = columns.flatMap((column: number[], one: number): number[] =>
    column.filter(
      (_: number, index: number): boolean =>
        places[one][index] <= x.max && (places[one][index + 1] ?? Infinity) > x.min,
    ),
  );
  const y = fitAxis(inView, axis.kind);
  const lines = traces.filter(({ style }: Trace): boolean => style !== 'band');
  return {
    description: `Best value against evaluations: ${lines.map(({ label }: Trace): string => label).join('; ')}`,
    notes: [axis.isGap && 'gap to the best value', ...describeAxis(y, inView, axis.kind)],
    x: { ...x, title: 'evaluations' },
    y,
    marks: traces.map(
      ({ color, style }: Trace, one: number): Marks => ({
        ...(style === 'band'
          ? bandEdge(places[one], columns[one], y, theme[color], traces[one - 1].style === 'band')
          : valueLine(places[one], columns[one], y, theme[color], style)),
        stepped: true,
      }),
    ),
    legend: [
      ...lines.map(
        ({ label, color, style }: Trace): LegendEntry => ({ label, color, style: style as LineStyle }),
      ),
      ...(lines.length < traces.length
        ? [{ label: 'best to worst seed', color: 'grid', glyph: '█' } as const]
        : []),
    ],
    tooltip: {
      mode: 'nearest',
      line: (one: number, index: number): string | undefined =>
        traces[one] &&
        `${traces[one].label}: ${formatNumber(traces[one].values[index], 8)} at ${traces[one].evaluations[index]}`,
    },
  };
}
