import type { Probe } from '../../../src/protocol/index.js';
import { admissible, type Coordinate } from '../../analysis/coordinates.js';
import type { Span } from '../scale.js';

/** Evenly spaced places along one variable, within its bounds and the view. */
export interface GridLine {
  coordinate: Coordinate;
  first: number;
  step: number;
  values: number[];
}

export function gridLine(coordinate: Coordinate, span: Span, count: number): GridLine {
  const first = Math.max(span.min, span.place(coordinate.lower));
  const step = (Math.min(span.max, span.place(coordinate.upper)) - first) / (count - 1);
  const values = Array.from({ length: count }, (_: unknown, index: number): number =>
    admissible(coordinate, span.valueAt(first + index * step)),
  );
  return { coordinate, first, step, values };
}

/** The first line's values change fastest. */
export function gridChanges([across, up]: GridLine[]): Probe['changes'] {
  const row = (rest: [number, number][]): Probe['changes'] =>
    across.values.map((value: number): [number, number][] => [[across.coordinate.index, value], ...rest]);
  return up
    ? up.values.flatMap((value: number): Probe['changes'] => row([[up.coordinate.index, value]]))
    : row([]);
}
