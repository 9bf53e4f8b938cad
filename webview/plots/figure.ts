import { button, create, setText, watchVisibility } from '../dom.js';
import { plotAsPng } from '../export/png.js';
import type { Page, Zoom } from '../page.js';
import { ChartCanvas } from './chart-canvas.js';
import { enqueue } from './draw-queue.js';
import type { Drawing } from './drawing.js';
import { type LegendEntry, setLegend } from './legend.js';
import { readTheme, type Theme } from './theme.js';
import { ZOOM_HELP, type ZoomMode } from './zoom.js';

export interface FigureContent {
  title: string;
  zoom?: { key: string; mode: ZoomMode };
  /** Called only while the figure is in view. */
  draw(theme: Theme, zoom: Zoom | undefined): Drawing;
}

/** A plot with its title, legend and tools. */
export class Figure {
  readonly element: HTMLElement;
  private readonly title = create('span');
  private readonly note = create('span', 'note');
  private readonly legend = create('div', 'legend');
  private readonly chartCanvas = new ChartCanvas((zoom: Zoom | undefined): void => this.setZoom(zoom));
  private readonly unzoom = button('link', 'Reset zoom', (): void => this.setZoom(undefined));
  private content: FigureContent | undefined;
  private entries: LegendEntry[] = [];
  private isInView = false;

  constructor(
    private readonly page: Page,
    className: string,
    ...controls: HTMLElement[]
  ) {
    const save = button('link save', 'PNG', (): void => this.save());
    const tools = create('div', 'tools', this.unzoom, save, ...controls);
    const caption = create('figcaption', '', create('h3', '', this.title, this.note), tools);
    const frame = create('div', 'canvas', this.chartCanvas.canvas);
    this.element = create('figure', className, caption, frame, this.legend);
    this.unzoom.hidden = true;
    save.title = 'Save this plot as an image';
    watchVisibility(this.element, (isInView: boolean): void => {
      this.isInView = isInView;
      enqueue(this.draw);
    });
    new ResizeObserver((): void => enqueue(this.draw)).observe(frame);
  }

  /** Nothing hides the figure. */
  show(content: FigureContent | undefined): void {
    this.content = content;
    this.element.hidden = !content;
    setText(this.title, content?.title ?? '');
    if (content && this.isInView) enqueue(this.draw);
  }

  private readonly draw = (): void => {
    const { content } = this;
    if (!content || !this.isInView) return;
    try {
      const theme = readTheme();
      const zoom = content.zoom && this.page.focus.zooms.get(content.zoom.key);
      const drawing = content.draw(theme, zoom);
      this.chartCanvas.draw(drawing, theme, content.zoom?.mode);
      this.chartCanvas.canvas.ariaDescription = content.zoom ? ZOOM_HELP : null;
      this.unzoom.hidden = !zoom;
      this.entries = drawing.legend ?? [];
      setLegend(this.legend, this.entries);
      setText(this.note, drawing.notes.filter(Boolean).join(' · '));
    } catch (error) {
      setText(this.note, `⚠ This plot could not be drawn: ${error}`);
    }
  };

  private setZoom(zoom: Zoom | undefined): void {
    const key = this.content?.zoom?.key;
    if (key === undefined) return;
    if (zoom) this.page.focus.zooms.set(key, zoom);
    else this.page.focus.zooms.delete(key);
    // The button is about to go, and the keyboard's place would go with it.
    if (document.activeElement === this.unzoom) this.chartCanvas.canvas.focus();
    this.page.change();
  }

  private save(): void {
    const title = this.title.textContent ?? '';
    const content = plotAsPng(this.chartCanvas.canvas, `${title}  ${this.note.textContent}`, this.entries);
    const name = `${this.page.fileStem}-${title.toLowerCase().replace(/[^\p{L}\d]+/gu, '-')}.png`;
    this.page.report(this.page.host.saveFile({ name, content, encoding: 'base64' }));
  }
}
