import type { Point } from 'chart.js';
import type { RunData } from '../../src/protocol/dashboard/run-view.js';
import { formatCount, formatNumber } from '../../src/protocol/format.js';
import type { Row } from '../../src/protocol/index.js';
import type { Page, Zoom } from '../page.js';
import { type AxisKind, describeAxis, fitAxis } from './axis.js';
import type { Drawing, PlotChart } from './drawing.js';
import { Figure } from './figure.js';
import { HISTORY_ZOOM, historyAxisOf, historyScale, nearestRow, rowsInView } from './history-axis.js';
import type { LegendEntry } from './legend.js';
import type { Marks } from './marks.js';
import type { Layer, Overlay } from './overlay.js';
import { PHASE_STRIP_HEIGHT, paintCursor, paintPhases } from './paint-phases.js';
import { phaseStarts } from './phase-marks.js';
import { bandEdge, type Series, valueLine } from './series.js';
import type { Theme } from './theme.js';
import { thinRows } from './thin-rows.js';

/** For each series. More would fall on the same pixels. */
const MOST_POINTS = 400;

export interface PlotContent {
  title: string;
  /** Beside the title. */
  note?: string;
  series: Series[];
  scale: AxisKind;
  hasLegend?: boolean;
  hasPhases?: boolean;
  overlay?: Overlay;
}

/** Series over a run's history. All such plots zoom together, and a click chooses an iteration. */
export class LinePlot {
  readonly element: HTMLElement;
  private readonly figure: Figure;
  private readonly isOn = new Map<string, boolean>();
  private drawnHistory: readonly Row[] | undefined;

  constructor(
    private readonly page: Page,
    className: string,
    ...controls: HTMLElement[]
  ) {
    this.figure = new Figure(page, className, ...controls);
    this.element = this.figure.element;
  }

  show(data: RunData, content: PlotContent | undefined): void {
    this.figure.show(
      content && (data.rows.length > 0 || content.overlay)
        ? {
            title: content.title,
            zoom: { key: HISTORY_ZOOM, mode: 'x' },
            draw: (theme: Theme, zoom: Zoom | undefined): Drawing => this.draw(data, content, theme, zoom),
          }
        : undefined,
    );
  }

  private readonly isShown = ({ label, startsOff }: Pick<Series, 'label' | 'startsOff'>): boolean =>
    this.isOn.get(label) ?? !startsOff;

  private legendEntry(entry: Series | LegendEntry): LegendEntry {
    const { label, color, style, glyph } = entry as LegendEntry;
    const isOff = !this.isShown(entry);
    const toggle = (): void => {
      this.isOn.set(label, isOff);
      this.page.change();
    };
    return { label, color, style, glyph, isOff, toggle };
  }

  private draw(data: RunData, content: PlotContent, theme: Theme, zoom: Zoom | undefined): Drawing {
    const { focus } = this.page;
    const history = data.rows;
    const x = historyScale(history, historyAxisOf(data, focus), zoom?.x, content.overlay?.extent);
    const inView = rowsInView(history, x);
    const outline = content.series.find(
      (one: Series): boolean => one.isOutline === true && this.isShown(one),
    );
    const rows = thinRows(inView, (outline ?? content.series[0]).value, MOST_POINTS, x.placeOf);
    const present = content.series.filter(({ value }: Series): boolean =>
      rows.some((row: Row): boolean => !Number.isNaN(value(row))),
    );
    const series = present.filter(this.isShown);
    const places = rows.map(x.placeOf);
    const columns = series.map(({ value }: Series): number[] => rows.map(value));
    const allLayers = content.overlay?.layers(x) ?? [];
    const layers = allLayers.filter(({ legend }: Layer): boolean => !legend || this.isShown(legend));
    const values = [...columns, ...layers.map((layer: Layer): number[] => layer.values)].flat();
    const y = fitAxis(values, content.scale);
    const entries = [
      ...allLayers.flatMap(({ legend }: Layer): LegendEntry[] => (legend ? [legend] : [])),
      ...present,
    ];
    const last = history.at(-1);
    const length = last
      ? formatCount(last.iteration, 'iteration')
      : formatCount(content.overlay?.extent[1] ?? 0, 'evaluation');
    const phases = content.hasPhases ? phaseStarts(inView) : [];
    const chosen = history.findLast((row: Row): boolean => row.iteration <= (focus.iteration ?? 0));

    // For the latency benchmark, and for the browser's profiler.
    if (history !== this.drawnHistory) performance.mark('first point');
    this.drawnHistory = history;

    return {
      description: `${content.title} over ${length}`,
      notes: [content.note, ...describeAxis(y, values, content.scale), entries.length === 0 && 'no values'],
      x,
      y,
      marks: [
        ...layers.map((layer: Layer): Marks => layer.marks(y, theme)),
        ...series.map(
          ({ color, style }: Series, index: number): Marks =>
            style === 'band'
              ? bandEdge(places, columns[index], y, theme[color], series[index - 1]?.style === 'band')
              : valueLine(places, columns[index], y, theme[color], style),
        ),
      ],
      legend: content.hasLegend
        ? entries.map((one: Series | LegendEntry): LegendEntry => this.legendEntry(one))
        : [],
      roomAbove: phases.length > 0 ? PHASE_STRIP_HEIGHT : undefined,
      paint(chart: PlotChart): void {
        paintPhases(chart, phases, x.placeOf, theme);
        if (chosen && x.placeOf(chosen) <= x.max) paintCursor(chart, x.placeOf(chosen), theme);
        for (const layer of layers.toReversed()) layer.paint?.(chart, y, theme);
      },
      tooltip: tooltipOf(layers, rows, series, columns),
      onPick: (at: Point, mark?: { series: number; index: number }): void => {
        if (mark) layers[mark.series]?.onPick?.(mark.index);
        if (inView.length > 0)
          this.page.change({ iteration: nearestRow(inView, at.x as number, x).iteration });
      },
    };
  }
}

/** Rows alone share their places, so one tooltip lists every series. Among layers it tells of the nearest mark. */
function tooltipOf(
  layers: Layer[],
  rows: readonly Row[],
  series: Series[],
  columns: number[][],
): Drawing['tooltip'] {
  return {
    mode: layers.length > 0 ? 'nearest' : 'index',
    title(index: number, one: number): string {
      if (one < layers.length) return layers[one].describe(index)?.[0] ?? '';
      const { iteration, evaluations, phase } = rows[index];
      return `Iteration ${iteration} · ${formatCount(evaluations, 'evaluation')} · ${phase}`;
    },
    line(one: number, index: number): string | string[] | undefined {
      if (one < layers.length) return layers[one].describe(index)?.slice(1);
      const value = columns[one - layers.length]?.[index] ?? Number.NaN;
      return Number.isNaN(value)
        ? undefined
        : `${series[one - layers.length].label}: ${formatNumber(value, 8)}`;
    },
  };
}
