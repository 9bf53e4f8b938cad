import type { ChartOptions, Scale, Tick, TooltipItem } from 'chart.js';
import type { Row } from '../../src/protocol/index.js';
import { formatNumber } from '../link/format.js';
import type { Axis } from './axis.js';
import { PHASE_STRIP_HEIGHT } from './phase-plugin.js';
import type { Series } from './series.js';
import type { Theme } from './theme.js';

export interface Drawing {
  rows: readonly Row[];
  series: Series[];
  axis: Axis;
  theme: Theme;
  hasPhases: boolean;
}

type Item = TooltipItem<'line'>;

/** The least width of the vertical axis, which lines the plots up and keeps them still as labels change. */
const AXIS_WIDTH = 52;

export function chartOptions({ rows, series, axis, theme, hasPhases }: Drawing): ChartOptions<'line'> {
  const font = { family: theme.font, size: 11 };
  const ticks = { color: theme.muted, font, includeBounds: false };
  const valueAt = ({ datasetIndex, dataIndex }: Item): number => series[datasetIndex].value(rows[dataIndex]);
  return {
    animation: false,
    parsing: false,
    normalized: true,
    maintainAspectRatio: false,
    layout: { autoPadding: false, padding: { top: hasPhases ? PHASE_STRIP_HEIGHT : 6, right: 6 } },
    interaction: { mode: 'index', intersect: false },
    scales: {
      x: {
        type: 'linear',
        min: 1,
        max: Math.max(2, rows[rows.length - 1].iteration),
        grid: { display: false },
        border: { color: theme.grid },
        ticks: { ...ticks, precision: 0, maxRotation: 0, maxTicksLimit: 8, autoSkipPadding: 16 },
      },
      y: {
        type: 'linear',
        min: axis.min,
        max: axis.max,
        grid: { color: theme.grid, drawTicks: false },
        border: { display: false },
        ticks: {
          ...ticks,
          padding: 6,
          maxTicksLimit: 7,
          callback: (place: number | string): string => axis.label(Number(place)),
        },
        afterBuildTicks(scale: Scale): void {
          const { min, max, step } = axis;
          if (step === undefined) return;
          scale.ticks = Array.from(
            { length: Math.floor((max - min) / step) + 1 },
            (_: unknown, index: number): Tick => ({ value: min + index * step }),
          );
        },
        afterFit(scale: Scale): void {
          scale.width = Math.max(scale.width, AXIS_WIDTH);
        },
      },
    },
    plugins: {
      tooltip: {
        backgroundColor: theme.popup,
        borderColor: theme.muted,
        borderWidth: 1,
        cornerRadius: 3,
        boxPadding: 4,
        titleColor: theme.text,
        bodyColor: theme.text,
        titleFont: font,
        bodyFont: font,
        filter: (item: Item): boolean => item.dataIndex < rows.length && !Number.isNaN(valueAt(item)),
        callbacks: {
          title: ([item]: Item[]): string =>
            item ? `Iteration ${rows[item.dataIndex].iteration} · ${rows[item.dataIndex].phase}` : '',
          label: (item: Item): string => `${item.dataset.label}: ${formatNumber(valueAt(item), 8)}`,
        },
      },
    },
  };
}
