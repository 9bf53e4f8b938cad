import {
  Chart,
  type ChartDataset,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  type Point,
  PointElement,
  Tooltip,
} from 'chart.js';
import type { Row } from '../../src/protocol/index.js';
import { create, setText } from '../dom.js';
import { formatCount } from '../link/format.js';
import { fitAxis } from './axis.js';
import { chartOptions } from './chart-options.js';
import { phaseStarts } from './phase-marks.js';
import { phasePlugin } from './phase-plugin.js';
import { type Series, toDataset } from './series.js';
import { readTheme } from './theme.js';
import { thinRows } from './thin-rows.js';

Chart.register(LineController, LineElement, PointElement, LinearScale, Filler, Tooltip);

const MOST_POINTS = 600;
/** With more, the swings of the lesser series would drown a bold one, so they are drawn faintly. */
const MANY_PHASES = 40;

export interface PlotContent {
  title: string;
  /** Beside the title. */
  note?: string;
  series: Series[];
  scale: 'linear' | 'log' | 'auto';
  /** The quantity whose peaks and dips are kept when there are more rows than points. */
  outline(row: Row): number;
  hasLegend?: boolean;
}

/** Series against the iteration, with the phases marked. Drawn only while it is in view. */
export class LinePlot {
  private readonly title = create('span');
  private readonly note = create('span', 'note');
  private readonly legend = create('div', 'legend');
  private readonly canvas = create('canvas');
  readonly element: HTMLElement;
  private chart: Chart<'line', Point[]> | undefined;
  private phases: Row[] = [];
  private drawnHistory: readonly Row[] | undefined;
  private isInView = false;
  private pending: (() => void) | undefined;

  constructor(className: string, heading: 'h2' | 'h3' = 'h2') {
    const caption = create('figcaption', '', create(heading, '', this.title, this.note), this.legend);
    this.element = create('figure', className, caption, create('div', 'canvas', this.canvas));
    this.canvas.role = 'img';
    new IntersectionObserver((entries: IntersectionObserverEntry[]): void => {
      this.isInView = entries[entries.length - 1].isIntersecting;
      this.drawIfInView();
    }).observe(this.element);
  }

  show(rows: readonly Row[], content: PlotContent): void {
    this.element.hidden = rows.length === 0;
    setText(this.title, content.title);
    this.pending = rows.length === 0 ? undefined : (): void => this.draw(rows, content);
    this.drawIfInView();
  }

  private drawIfInView(): void {
    if (!this.isInView) return;
    this.pending?.();
    this.pending = undefined;
  }

  private draw(history: readonly Row[], content: PlotContent): void {
    const rows = thinRows(history, content.outline, MOST_POINTS);
    const series = content.series.filter(({ value }: Series): boolean =>
      rows.some((row: Row): boolean => !Number.isNaN(value(row))),
    );
    const values = series.flatMap(({ value }: Series): number[] => rows.map(value));
    const axis = fitAxis(values, content.scale);
    const theme = readTheme();
    this.phases = phaseStarts(history);
    const options = chartOptions({ rows, series, axis, theme, hasPhases: this.phases.length > 0 });
    const isBusy = this.phases.length > MANY_PHASES && series[0]?.style === 'bold';
    const datasets = series.map(
      (one: Series, index: number): ChartDataset<'line', Point[]> =>
        toDataset(one, series[index - 1], rows, axis, theme, isBusy && one.style !== 'bold'),
    );
    if (this.chart) {
      this.chart.options = options;
      this.chart.data.datasets = datasets;
      this.chart.update();
    } else {
      const plugins = [phasePlugin((): Row[] => this.phases)];
      this.chart = new Chart(this.canvas, { type: 'line', data: { datasets }, options, plugins });
    }

    // For the latency benchmark, and for the browser's profiler.
    if (history !== this.drawnHistory) performance.mark('first point');
    this.drawnHistory = history;

    const offScale = values.filter(axis.isOffScale).length;
    const notes = [
      content.note,
      axis.isLog && 'log scale',
      offScale > 0 && `▲ ${formatCount(offScale, 'value')} off the scale`,
      series.length === 0 && 'no values',
    ];
    setText(this.note, notes.filter(Boolean).join(' · '));
    this.legend.replaceChildren(...(content.hasLegend ? series.map(legendEntry) : []));
    this.canvas.ariaLabel = `${content.title} over ${formatCount(rows[rows.length - 1].iteration, 'iteration')}`;
  }
}

function legendEntry({ label, color, style }: Series): HTMLElement {
  const swatch = create('i', style);
  swatch.style.borderColor = `var(--${color})`;
  return create('span', '', swatch, label);
}
