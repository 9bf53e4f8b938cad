import {
  Chart,
  Filler,
  LinearScale,
  LineElement,
  type Point,
  PointElement,
  ScatterController,
  Tooltip,
} from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { create } from '../dom.js';
import type { Zoom } from '../page.js';
import { chartOptions } from './chart-options.js';
import type { Drawing, PlotChart } from './drawing.js';
import type { Scale } from './scale.js';
import type { Theme } from './theme.js';
import { isUsable, moveByKey, type ZoomMode, zoomOf, zoomOptions } from './zoom.js';

Chart.register(ScatterController, LineElement, PointElement, LinearScale, Filler, Tooltip, zoomPlugin);

/** The pointer moves less than this in a click, and more in a drag. */
const CLICK_PIXELS = 4;
/** A click this near to a mark is on it. */
const REACH_PIXELS = 10;

function widened(scale: Scale, length: number): Scale {
  const middle = (scale.min + scale.max) / 2;
  return { ...scale, min: middle - length / 2, max: middle + length / 2 };
}

/** The first chart takes several times as long as any other, so one is drawn unseen, in a task of its own. */
export function warmUpCharts(): void {
  const data = [0, 1].map((at: number): Point => ({ x: at, y: at }));
  new Chart(create('canvas'), {
    type: 'scatter',
    data: { datasets: [{ data, showLine: true }] },
    options: { responsive: false, animation: false },
  }).destroy();
}

/** A canvas with a chart on it, and what the pointer and the keys do there. */
export class ChartCanvas {
  readonly canvas = create('canvas');
  private chart: PlotChart | undefined;
  private drawing: Drawing | undefined;
  private zoomMode: ZoomMode | undefined;
  private pressedAt = 0;

  constructor(private readonly onZoom: (zoom: Zoom | undefined) => void) {
    const { canvas } = this;
    canvas.role = 'img';
    canvas.addEventListener('keydown', (event: KeyboardEvent): void => this.onKey(event));
    canvas.addEventListener('dblclick', (): void => onZoom(undefined));
    canvas.addEventListener('mousedown', ({ offsetX }: MouseEvent): void => {
      this.pressedAt = offsetX;
    });
    canvas.addEventListener('click', (event: MouseEvent): void => {
      if (Math.abs(event.offsetX - this.pressedAt) < CLICK_PIXELS)
        this.drawing?.onPick?.(this.placeOf(event), this.markAt(event));
    });
    canvas.addEventListener('mousemove', (event: MouseEvent): void => {
      canvas.title = this.drawing?.readout?.(this.placeOf(event)) ?? '';
    });
  }

  draw(drawing: Drawing, theme: Theme, zoomMode: ZoomMode | undefined): void {
    this.drawing = drawing;
    this.zoomMode = zoomMode;
    this.canvas.tabIndex = zoomMode ? 0 : -1;
    // The chart hears of a new size only later, and equal axes depend on it now.
    if (drawing.hasEqualAxes) this.chart?.resize();
    const { width, height } = this.update(drawing, theme).chartArea;
    if (drawing.hasEqualAxes) {
      const { x, y } = drawing;
      const perPixel = Math.max((x.max - x.min) / width, (y.max - y.min) / height);
      this.update({ ...drawing, x: widened(x, perPixel * width), y: widened(y, perPixel * height) }, theme);
    }
    this.canvas.ariaLabel = drawing.description;
  }

  private update(drawing: Drawing, theme: Theme): PlotChart {
    const options = chartOptions(drawing, theme);
    const zoom = this.zoomMode && zoomOptions(this.zoomMode, (): void => this.keepZoom());
    options.plugins = { ...options.plugins, zoom };
    if (this.chart) {
      this.chart.options = options;
      this.chart.data.datasets = drawing.marks;
      this.chart.update();
    } else {
      const plugins = [{ id: 'paint', beforeDatasetsDraw: (chart: PlotChart): void => this.paint(chart) }];
      this.chart = new Chart(this.canvas, {
        type: 'scatter',
        data: { datasets: drawing.marks },
        options,
        plugins,
      });
    }
    return this.chart;
  }

  private paint(chart: PlotChart): void {
    const { ctx, chartArea: area } = chart;
    const top = this.drawing?.roomAbove ? 0 : area.top;
    ctx.save();
    ctx.beginPath();
    ctx.rect(area.left, top, area.width, area.bottom - top);
    ctx.clip();
    this.drawing?.paint?.(chart);
    ctx.restore();
  }

  private placeOf({ offsetX, offsetY }: MouseEvent): Point {
    const { x, y } = (this.chart as PlotChart).scales;
    return { x: x.getValueForPixel(offsetX) ?? 0, y: y.getValueForPixel(offsetY) ?? 0 };
  }

  private markAt(event: MouseEvent): { series: number; index: number } | undefined {
    const [nearest] = (this.chart as PlotChart).getElementsAtEventForMode(
      event,
      'nearest',
      { intersect: false },
      false,
    );
    const isNear =
      nearest &&
      Math.hypot(nearest.element.x - event.offsetX, nearest.element.y - event.offsetY) <= REACH_PIXELS;
    return isNear ? { series: nearest.datasetIndex, index: nearest.index } : undefined;
  }

  private keepZoom(): void {
    const zoom = this.chart && this.zoomMode && zoomOf(this.chart, this.zoomMode);
    if (zoom && isUsable(zoom)) this.onZoom(zoom);
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.chart || !this.zoomMode || event.ctrlKey || event.metaKey) return;
    if (event.key === '0') this.onZoom(undefined);
    else if (moveByKey(this.chart, event.key, this.zoomMode)) this.keepZoom();
    else return;
    event.preventDefault();
  }
}
