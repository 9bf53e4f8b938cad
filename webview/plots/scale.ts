import { formatNumber } from '../../src/protocol/format.js';
import type { Range } from '../page.js';

/** An axis as a chart takes it: a range of places, and what to write at them. */
export interface Scale {
  min: number;
  max: number;
  title?: string;
  /** Where the chart is not to choose them. */
  ticks?: number[];
  isWhole?: boolean;
  isReversed?: boolean;
  label(place: number): string;
}

/** A scale over a given range of values. */
export interface Span extends Scale {
  place(value: number): number;
  valueAt(place: number): number;
}

const same = (value: number): number => value;

/** Round numbers: as many of 1, 2 and 5 times a power of ten as there is room for. */
function logTicks(min: number, max: number): number[] | undefined {
  if (max - min < 1) return undefined;
  const ticks: number[] = [];
  const step = Math.ceil((max - min) / 6);
  for (let power = step > 1 ? Math.ceil(min) : Math.floor(min); power <= max; power += step) {
    for (const factor of max - min > 2.5 ? [1] : [1, 2, 5]) ticks.push(power + Math.log10(factor));
  }
  return ticks.filter((place: number): boolean => place >= min && place <= max);
}

/** `zoom` is in places, and takes the place of the range. */
export function spanOf([low, high]: Range, isLog: boolean, zoom?: Range): Span {
  const place = isLog ? Math.log10 : same;
  const valueAt = isLog ? (at: number): number => 10 ** at : same;
  const room = low < high ? 0 : Math.abs(place(low)) / 10 || 1;
  const [min, max] = zoom ?? [place(low) - room, place(high) + room];
  const [first, last] = [valueAt(min), valueAt(max)];
  const digits = Math.min(15, Math.max(0, Math.ceil(Math.log10(Math.abs(last) / (last - first)))) + 3);
  function label(at: number): string {
    const value = Number(valueAt(at).toPrecision(digits));
    const size = Math.abs(value);
    return size >= 1000 && size < 1e7 && Number.isInteger(value)
      ? value.toLocaleString('en-US')
      : formatNumber(value, digits);
  }
  return { min, max, place, valueAt, label, ticks: isLog ? logTicks(min, max) : undefined };
}

/** The range of the finite values, with a share of it added at each end. */
export function rangeOf(values: Iterable<number>, margin: number = 0): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low > high ? [0, 1] : [low - margin * (high - low), high + margin * (high - low)];
}
