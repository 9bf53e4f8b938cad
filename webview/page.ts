import type { Host } from '../src/protocol/dashboard/host.js';
import type { Evaluation } from '../src/protocol/index.js';
import type { Act } from './dom.js';

export type Range = [low: number, high: number];

/** What the history is plotted against. */
export type HistoryAxis = 'iteration' | 'evaluations' | 'log evaluations';

/** A part of a plot, in its axes' places. */
export interface Zoom {
  x: Range;
  y?: Range;
}

/** What the user has chosen to look at. It outlasts live updates, and ends with the run on show. */
export interface Focus {
  iteration?: number;
  evaluation?: Evaluation;
  /** Which evaluations their table shows. */
  filter?: string;
  historyAxis?: HistoryAxis;
  showsAll?: boolean;
  /** Plots with the same key zoom together. */
  zooms: Map<string, Zoom>;
}

/** What the parts of the page share. */
export interface Page {
  readonly act: Act;
  readonly host: Host;
  readonly focus: Focus;
  /** Aborts when another run takes the place of the one on show. */
  readonly untilReplaced: AbortSignal;
  /** The problem's file name without its ending, for what is saved. */
  readonly fileStem: string;
  /** Changes the focus, and draws the page again. */
  change(focus?: Partial<Focus>): void;
  /** Shows the message of a rejection, or else `done`. */
  report(work: Promise<unknown>, done?: string): void;
}
