import type { Point } from 'chart.js';
import { formatCount, formatNumber } from '../../src/protocol/format.js';
import type { Estimate } from '../../src/protocol/index.js';
import type { RunData, View } from '../dom.js';
import type { Page, Zoom } from '../page.js';
import { fitAxis } from './axis.js';
import type { Drawing } from './drawing.js';
import { Figure } from './figure.js';
import { dots, GLYPHS, line } from './marks.js';
import { rangeOf, spanOf } from './scale.js';
import type { Theme } from './theme.js';

type Level = Estimate['levels'][number];

function draw(
  { levels, probability, interval }: Estimate,
  goal: number,
  theme: Theme,
  zoom: Zoom | undefined,
): Drawing {
  const rungs = levels.filter((rung: Level): boolean => rung.probability > 0 && rung.level < goal);
  const ends = probability > 0 ? [probability, ...interval.filter((end: number): boolean => end > 0)] : [];
  const y = fitAxis([1, ...ends, ...rungs.map((rung: Level): number => rung.probability)], 'log');
  const steps = rungs.map((rung: Level): Point => ({ x: rung.level, y: y.place(rung.probability) }));
  const atGoal = ends.map((value: number): Point => ({ x: goal, y: y.place(value) }));
  const x = spanOf(rangeOf([goal, ...rungs.map((rung: Level): number => rung.level)], 0.06), false, zoom?.x);
  return {
    description: `Ladder of ${formatCount(rungs.length, 'level')} on the way to ${formatNumber(goal)}`,
    notes: ['P(performance ≥ level)', 'log scale'],
    x: { ...x, title: 'level' },
    y,
    marks: [
      dots(atGoal.slice(0, 1), theme.orange, 'rectRot', 7),
      dots(steps, theme.blue, 'circle', 4),
      line(atGoal.slice(1), theme.orange, 'bold'),
      line([...steps, ...atGoal.slice(0, 1)], theme.blue, 'solid'),
      line(
        [
          { x: goal, y: y.min },
          { x: goal, y: y.max },
        ],
        theme.muted,
        'dashed',
      ),
    ],
    legend: [
      { label: 'a level on the way', color: 'blue', glyph: GLYPHS.circle },
      { label: 'the estimate', color: 'orange', glyph: GLYPHS.rectRot },
      { label: "the event's level", color: 'muted', style: 'dashed' },
    ],
    tooltip: {
      mode: 'nearest',
      line(series: number, index: number): string | undefined {
        const rung = series === 0 ? { level: goal, probability } : series === 1 ? rungs[index] : undefined;
        return rung && `P(≥ ${formatNumber(rung.level)}) ≈ ${formatNumber(rung.probability, 3)}`;
      },
    },
  };
}

/** How the sampling climbed from ordinary outcomes to the rare event. */
export function ladderPlot(page: Page): View {
  const figure = new Figure(page, 'ladder');
  return {
    element: figure.element,
    render({ run: { estimate, start } }: RunData): void {
      figure.show(
        estimate && {
          title: 'Ladder of levels',
          zoom: { key: 'ladder', mode: 'x' },
          draw: (theme: Theme, zoom: Zoom | undefined): Drawing =>
            draw(estimate, start?.level ?? 0, theme, zoom),
        },
      );
    },
  };
}
