import type { ChartOptions, Scale as ChartScale, Tick, TooltipItem } from 'chart.js';
import type { Drawing } from './drawing.js';
import type { Scale } from './scale.js';
import type { Theme } from './theme.js';

type Item = TooltipItem<'scatter'>;
type Options = ChartOptions<'scatter'>;
type ScaleOptions = NonNullable<Options['scales']>[string];

/** The least width of the vertical axis, which lines the plots up and keeps them still as labels change. */
const AXIS_WIDTH = 52;

function scaleOptions(scale: Scale, isVertical: boolean, theme: Theme): ScaleOptions {
  const text = { color: theme.muted, font: { family: theme.font, size: 11 } };
  return {
    type: 'linear',
    min: scale.min,
    max: scale.max,
    reverse: scale.isReversed,
    title: { ...text, display: Boolean(scale.title), text: scale.title, padding: 0 },
    grid: { display: isVertical && !scale.isReversed, color: theme.grid, drawTicks: !isVertical },
    border: { display: !isVertical, color: theme.grid },
    ticks: {
      ...text,
      includeBounds: false,
      padding: isVertical ? 6 : 0,
      precision: scale.isWhole ? 0 : undefined,
      maxRotation: 0,
      maxTicksLimit: scale.ticks ? undefined : 8,
      autoSkipPadding: isVertical ? 3 : 16,
      callback: (place: number | string): string => scale.label(Number(place)),
    },
    afterBuildTicks(built: ChartScale): void {
      const isInside = (place: number): boolean => place >= built.min && place <= built.max;
      if (scale.ticks) built.ticks = scale.ticks.filter(isInside).map((value: number): Tick => ({ value }));
    },
    afterFit(fitted: ChartScale): void {
      if (isVertical) fitted.width = Math.max(fitted.width, AXIS_WIDTH);
    },
  };
}

export function chartOptions({ x, y, tooltip, roomAbove = 6 }: Drawing, theme: Theme): Options {
  const font = { family: theme.font, size: 11 };
  const lineOf = ({ datasetIndex, dataIndex }: Item): string | string[] | undefined =>
    tooltip?.line(datasetIndex, dataIndex);
  return {
    animation: false,
    parsing: false,
    maintainAspectRatio: false,
    layout: { autoPadding: false, padding: { top: roomAbove, right: 8 } },
    events: tooltip ? ['mousemove', 'mouseout'] : [],
    interaction: { mode: tooltip?.mode ?? 'nearest', intersect: false },
    scales: { x: scaleOptions(x, false, theme), y: scaleOptions(y, true, theme) },
    plugins: {
      tooltip: {
        enabled: tooltip !== undefined,
        backgroundColor: theme.popup,
        borderColor: theme.muted,
        borderWidth: 1,
        cornerRadius: 3,
        boxPadding: 4,
        titleColor: theme.text,
        bodyColor: theme.text,
        titleFont: font,
        bodyFont: font,
        // Of marks on one spot, the top one speaks for all.
        filter: (item: Item, index: number): boolean =>
          lineOf(item) !== undefined && (tooltip?.mode === 'index' || index === 0),
        callbacks: {
          title: ([item]: Item[]): string =>
            (item && tooltip?.title?.(item.dataIndex, item.datasetIndex)) || '',
          label: lineOf,
        },
      },
    },
  };
}
