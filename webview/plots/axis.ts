import { formatCount, formatNumber } from '../../src/protocol/format.js';
import type { Scale } from './scale.js';

export type AxisKind = 'linear' | 'log' | 'auto';

/** A vertical axis. Logarithms are taken here, so that zero can have a place at the bottom. */
export interface PlotAxis extends Scale {
  isLog: boolean;
  /** Where to draw a value: NaN for NaN, and the edge for what is off the scale. */
  place(value: number): number;
  isOffScale(value: number): boolean;
}

/** Beyond this, differences overflow. */
const LARGEST = 1e300;

/**
 * The range without its wild ends. From the middle half outwards, it stops at the first value that is `jump`
 * times larger than all before it.
 */
function tameRange(sorted: Float64Array, jump: number): [low: number, high: number] {
  let low = Math.floor(sorted.length / 4);
  let high = Math.max(low, sorted.length - 1 - Math.ceil(sorted.length / 4));
  for (;;) {
    // At least 1, or the start of a run that then drops to almost 0 would count as wild.
    const limit = jump * Math.max(1, Math.abs(sorted[low]), Math.abs(sorted[high]));
    if (high + 1 < sorted.length && Math.abs(sorted[high + 1]) <= limit) high++;
    else if (low > 0 && Math.abs(sorted[low - 1]) <= limit) low--;
    else return [sorted[low], sorted[high]];
  }
}

function linearAxis(low: number, high: number): PlotAxis {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const padding =
    high - low > size * 1e-12 + 1 / LARGEST ? (high - low) * 0.05 : Math.max(size * 0.05, 1e-12);
  const [min, max] = size === 0 ? [-1, 1] : [low - padding, high + padding];
  const digits = Math.max(5, Math.ceil(Math.log10(size / (max - min))) + 3);
  return {
    isLog: false,
    min,
    max,
    place: (value: number): number => Math.min(max, Math.max(min, value)),
    isOffScale: (value: number): boolean => value < min || value > max,
    label: (place: number): string => formatNumber(place, digits),
  };
}

function logAxis(low: number, high: number, hasZero: boolean): PlotAxis {
  const step = Math.max(1, Math.ceil((Math.log10(high) - Math.log10(low)) / 5));
  const min = (Math.floor(Math.log10(low) / step) - Number(hasZero)) * step;
  const max = Math.max(Math.log10(high), min + step) + step / 4;
  return {
    isLog: true,
    min,
    max,
    ticks: Array.from(
      { length: Math.floor((max - min) / step) + 1 },
      (_: unknown, index: number): number => min + index * step,
    ),
    place: (value: number): number => (value <= 0 ? min : Math.min(max, Math.max(min, Math.log10(value)))),
    isOffScale: (value: number): boolean => value < 0 || Math.log10(value) > max,
    label: (place: number): string =>
      hasZero && place === min ? '0' : formatNumber(Number(`1e${Math.round(place)}`), 3),
  };
}

/** With `auto`, the axis is logarithmic where nothing is negative and the values span orders of magnitude. */
export function fitAxis(values: readonly number[], scale: AxisKind): PlotAxis {
  const sorted = Float64Array.from(
    values.filter((value: number): boolean => Math.abs(value) < LARGEST),
  ).sort();
  if (sorted.length === 0) return linearAxis(0, 1);
  const smallest = sorted.findIndex((value: number): boolean => value > 0);
  if (scale !== 'linear' && sorted[0] >= 0 && smallest >= 0) {
    const [low, high] = tameRange(sorted.subarray(smallest), 1e8);
    // Over a narrow range, a logarithmic axis would have no ticks and show nothing more.
    if (high > (scale === 'log' ? 3 : 300) * low || (scale === 'log' && smallest > 0))
      return logAxis(low, high, smallest > 0);
  }
  return linearAxis(...tameRange(sorted, 1e4));
}

/** What the reader should know of an axis that was asked for as `kind`. */
export function describeAxis(axis: PlotAxis, values: readonly number[], kind: AxisKind): (string | false)[] {
  const offScale = values.filter(axis.isOffScale).length;
  const isRefused = kind === 'log' && values.some((value: number): boolean => value < 0);
  return [
    axis.isLog && 'log scale',
    isRefused && 'linear, as some values are negative',
    offScale > 0 && `▲ ${formatCount(offScale, 'value')} off the scale`,
  ];
}
