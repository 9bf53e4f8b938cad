// What the objective's plot shows of single evaluations: a dot for each, and the best value as it steps with them.
import type { Point } from 'chart.js';
import { constraintTolerance, type RunData } from '../../src/protocol/dashboard/run-view.js';
import { formatCount, formatNumber, formatValue, namedValues, shorten } from '../../src/protocol/format.js';
import type { Evaluation } from '../../src/protocol/index.js';
import { bisect } from '../analysis/bisect.js';
import { assess, type EvaluationClass } from '../analysis/evaluations.js';
import type { Improvement } from '../analysis/progress.js';
import type { Page } from '../page.js';
import { describeOutcome, nameOf } from '../views/evaluations/wording.js';
import type { PlotAxis } from './axis.js';
import { type DotLook, paintDots } from './dot-painter.js';
import type { PlotChart } from './drawing.js';
import type { HistoryScale } from './history-axis.js';
import { dots, type Marks } from './marks.js';
import type { Layer } from './overlay.js';
import { valueLine } from './series.js';
import { type Color, faded, type Theme } from './theme.js';

interface Look extends Omit<DotLook, 'color'> {
  label?: string;
  glyph?: string;
  color: Color;
  alpha?: number;
}

/** They differ in form, so that colour is not needed. */
const LOOKS: Record<EvaluationClass | 'best' | 'chosen', Look> = {
  chosen: { color: 'text', shape: 'circle', radius: 8, isHollow: true },
  best: { label: 'best', glyph: '◆', color: 'text', shape: 'rectRot', radius: 6 },
  feasible: { label: 'evaluation', glyph: '●', color: 'blue', shape: 'circle', radius: 3.5, alpha: 0.6 },
  infeasible: {
    label: 'infeasible point',
    glyph: '□',
    color: 'orange',
    shape: 'rect',
    radius: 4,
    isHollow: true,
  },
  unchecked: {
    label: 'constraints not known',
    glyph: '○',
    color: 'muted',
    shape: 'circle',
    radius: 3,
    isHollow: true,
  },
  failed: { label: 'failed, at the top', glyph: '×', color: 'red', shape: 'crossRot', radius: 5 },
};
/** Of each kind, this many can be pointed at and set the axis. All are painted. */
const MOST_MARKS = 600;
/** About one for each pixel of a plot's width. */
const MOST_STEPS = 500;
/** Keeps a tooltip small. */
const MOST_VARIABLES_TOLD = 6;

/** Evenly spread, with the first and the last. */
function some<Item>(items: Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter(
    (_: Item, index: number): boolean => index % stride === 0 || index === items.length - 1,
  );
}

/** More dots are smaller, and a crowd of outlines is paler, so that the line of the best value stands out. */
function shrunk(look: Look, count: number): Look {
  if (count <= 150) return look;
  if (count <= 1000) return { ...look, radius: 0.7 * look.radius };
  const isOutline = look.isHollow || look.shape === 'crossRot';
  return { ...look, radius: (isOutline ? 0.55 : 0.36) * look.radius, alpha: 0.6 };
}

function describe(data: RunData, evaluation: Evaluation): string[] {
  const outcome = describeOutcome(evaluation, assess(data), constraintTolerance(data.run));
  const variables = evaluation.x === undefined ? [] : namedValues(evaluation.x);
  const row =
    evaluation.number > 0
      ? data.rows.find(
          ({ evaluations }: { evaluations: number }): boolean => evaluations >= evaluation.number,
        )
      : undefined;
  return [
    [nameOf(evaluation), row?.phase].filter(Boolean).join(' · '),
    `It ${outcome}`,
    ...variables
      .slice(0, MOST_VARIABLES_TOLD)
      .map(([name, value]: [string, unknown]): string => `${name} = ${formatValue(value)}`),
  ].map((line: string): string => shorten(line, 64));
}

/** `shown` gives what the axis shows for a value. */
export function dotLayers(
  page: Page,
  data: RunData,
  x: HistoryScale,
  shown: (value: number) => number,
): Layer[] {
  const { all, outcomes, best, outcomeOf } = assess(data);
  const placeOf = ({ number }: Evaluation): number => x.placeOfCount(number);
  const isInView = (evaluation: Evaluation): boolean => {
    const place = placeOf(evaluation);
    return place >= x.min && place <= x.max;
  };
  const figureOf = (one: Evaluation): number => (outcomeOf(one) === 'failed' ? Number.NaN : shown(one.value));

  function layerOf(look: Look, evaluations: Evaluation[], hasValues: boolean = true): Layer {
    const { label, glyph, color, alpha = 1 } = look;
    // What is painted lies beneath the lines, so the best is one of the chart's own marks.
    const isPainted = look !== LOOKS.best;
    const marked = some(evaluations, MOST_MARKS);
    const places = isPainted ? evaluations.map(placeOf) : [];
    const values = evaluations.map(({ value }: Evaluation): number =>
      hasValues ? shown(value) : Number.NaN,
    );
    const heightOf = (value: number, y: PlotAxis): number => (Number.isNaN(value) ? y.max : y.place(value));
    return {
      legend: label ? { label, glyph, color } : undefined,
      // The chosen one's ring must not move the axis.
      values: label ? marked.map(figureOf) : [],
      marks(y: PlotAxis, theme: Theme): Marks {
        const points = marked.map(
          (one: Evaluation): Point => ({ x: placeOf(one), y: heightOf(figureOf(one), y) }),
        );
        return {
          ...dots(points, theme[color], look.shape, look.radius),
          pointRadius: isPainted ? 0 : look.radius,
        };
      },
      paint: (chart: PlotChart, y: PlotAxis, theme: Theme): void =>
        paintDots(
          chart,
          places,
          (index: number): number => heightOf(values[index], y),
          { ...look, color: faded(theme[color], alpha) },
          (index: number): boolean => label !== undefined && y.isOffScale(values[index]),
        ),
      describe: (index: number): string[] | undefined => marked[index] && describe(data, marked[index]),
      onPick: (index: number): void => page.change({ evaluation: marked[index] }),
    };
  }

  const groups: Record<EvaluationClass, Evaluation[]> = {
    failed: [],
    feasible: [],
    infeasible: [],
    unchecked: [],
  };
  const first = bisect(all, (one: Evaluation): boolean => placeOf(one) >= x.min);
  const end = bisect(all, (one: Evaluation): boolean => placeOf(one) > x.max);
  for (let index = first; index < end; index++)
    if (all[index] !== best) groups[outcomes[index]].push(all[index]);
  const chosen = page.focus.evaluation;
  return [
    ...(best && isInView(best) ? [layerOf(LOOKS.best, [best])] : []),
    ...(['feasible', 'infeasible', 'unchecked', 'failed'] as const)
      .filter((outcome: EvaluationClass): boolean => groups[outcome].length > 0)
      .map(
        (outcome: EvaluationClass): Layer =>
          layerOf(shrunk(LOOKS[outcome], end - first), groups[outcome], outcome !== 'failed'),
      ),
    ...(chosen && isInView(chosen) ? [layerOf(LOOKS.chosen, [chosen], outcomeOf(chosen) !== 'failed')] : []),
  ];
}

export function bestLayer(all: Improvement[], x: HistoryScale, shown: (value: number) => number): Layer {
  const placeOf = ({ evaluations }: Improvement): number => x.placeOfCount(evaluations);
  const lastUpTo = (place: number): number =>
    bisect(all, (step: Improvement): boolean => placeOf(step) > place) - 1;
  const first = Math.max(0, lastUpTo(x.min));
  const last = Math.min(all.length - 1, lastUpTo(x.max) + 1);
  // The step in force at each of so many places, and one beyond each end so that the line reaches the edges.
  const inForce = Array.from({ length: MOST_STEPS + 1 }, (_: unknown, k: number): number =>
    Math.max(first, lastUpTo(x.min + (k / MOST_STEPS) * (x.max - x.min))),
  );
  const steps = [...new Set([first, ...inForce, last])].map((index: number): Improvement => all[index]);
  const values = steps.map(({ value }: Improvement): number => shown(value));
  return {
    legend: { label: 'Fbest', color: 'blue', style: 'bold' },
    values,
    marks: (y: PlotAxis, theme: Theme): Marks => valueLine(steps.map(placeOf), values, y, theme.blue, 'bold'),
    describe: (index: number): string[] | undefined =>
      steps[index] && [
        `After ${formatCount(steps[index].evaluations, 'evaluation')}`,
        `Fbest: ${formatNumber(values[index], 8)}`,
      ],
  };
}
