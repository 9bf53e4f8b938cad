import type { Range } from '../page.js';
import type { PlotAxis } from './axis.js';
import type { PlotChart } from './drawing.js';
import type { HistoryScale } from './history-axis.js';
import type { LegendEntry } from './legend.js';
import type { Marks } from './marks.js';
import type { Theme } from './theme.js';

/** A part of a plot of the history that is not made of its rows. */
export interface Layer {
  /** With one, it can be turned off. */
  legend?: Pick<LegendEntry, 'label' | 'color' | 'style' | 'glyph'>;
  /** Those that the vertical axis should have room for. */
  values: number[];
  marks(y: PlotAxis, theme: Theme): Marks;
  /** The lines of the tooltip of one of its marks. The first is the title. A mark may be gone since it was pointed at. */
  describe(index: number): string[] | undefined;
  paint?(chart: PlotChart, y: PlotAxis, theme: Theme): void;
  onPick?(index: number): void;
}

export interface Overlay {
  /** The evaluations that the horizontal axis should span. */
  extent: Range;
  layers(x: HistoryScale): Layer[];
}
