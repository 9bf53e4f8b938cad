import type { Chart, Point } from 'chart.js';
import type { LegendEntry } from './legend.js';
import type { Marks } from './marks.js';
import type { Scale } from './scale.js';

export type PlotChart = Chart<'scatter', Point[]>;

/** What a figure shows. Earlier marks lie on top of later ones. */
export interface Drawing {
  /** For those who cannot see it. */
  description: string;
  /** Beside the title. */
  notes: (string | false | undefined)[];
  x: Scale;
  y: Scale;
  marks: Marks[];
  legend?: LegendEntry[];
  hasEqualAxes?: boolean;
  /** In pixels. */
  roomAbove?: number;
  /** Paints beneath the marks. */
  paint?(chart: PlotChart): void;
  /** `index` lists every series at the pointer's x. */
  tooltip?: {
    mode: 'index' | 'nearest';
    title?(index: number, series: number): string;
    line(series: number, index: number): string | string[] | undefined;
  };
  /** The text for a place under the pointer, where there are no marks to point at. */
  readout?(at: Point): string;
  /** `mark` is the one under the pointer, if there is one. */
  onPick?(at: Point, mark?: { series: number; index: number }): void;
}
