import {
  constraintTolerance,
  isActive,
  isInfeasible,
  type RunData,
} from '../../src/protocol/dashboard/run-view.js';
import { limitReached } from '../../src/protocol/exit-flags.js';
import { formatList, formatNumber } from '../../src/protocol/format.js';
import type { Row } from '../../src/protocol/index.js';
import { type Convergence, convergenceOf, isRestart } from './convergence.js';
import { type Coordinate, freeCoordinates, isUsed } from './coordinates.js';
import { describeMisses, slacksOf } from './slack.js';

type Adviser = (data: RunData, convergence: Convergence) => string | undefined;

function sitsOn({ lower, upper, isLog }: Coordinate, bound: number, value: number): boolean {
  const unit = isLog ? bound : Math.min(upper - lower, Math.max(1, Math.abs(bound)));
  return Number.isFinite(bound) && Math.abs(value - bound) <= 1e-6 * unit;
}

function onBounds({ run, rows }: RunData): string | undefined {
  const best = rows.at(-1)?.xbest;
  if (!best || !run.result?.feasible) return undefined;
  const used = freeCoordinates(run).filter((coordinate: Coordinate): boolean => isUsed(coordinate, best));
  const places = used.flatMap((coordinate: Coordinate): string[] =>
    (['lower', 'upper'] as const)
      .filter((side: 'lower' | 'upper'): boolean =>
        sitsOn(coordinate, coordinate[side], best[coordinate.index]),
      )
      .map(
        (side: 'lower' | 'upper'): string =>
          `the ${side} bound of ${coordinate.label} (${formatNumber(coordinate[side])})`,
      ),
  );
  if (places.length === 0) return undefined;
  return `The best point sits on ${formatList(places)}: wider bounds may give a better value.`;
}

function neverFeasible({ run }: RunData): string | undefined {
  const misses = describeMisses(slacksOf(run));
  if (run.result?.feasible !== false || misses === '') return undefined;
  return `The constraints were never all met, and the closest point misses ${misses}: look for a conflict among them or with the bounds.`;
}

function manyFailures({ run: { result } }: RunData): string | undefined {
  const share = result ? result.failedEvaluations / result.evaluations : 0;
  if (!(share >= 0.05)) return undefined;
  return `${Math.floor(100 * share)}% of evaluations gave NaN or failed: bounds that leave that region out would save them.`;
}

function stillImproving({ run, rows }: RunData, { best, scale }: Convergence): string | undefined {
  const { result } = run;
  const limit = result && limitReached(result.exitFlag);
  // The best value of a noisy run moves with the noise alone.
  if (!limit || result.standardError !== undefined) return undefined;
  const earlier = rows.findLast((row: Row): boolean => row.evaluations <= 0.8 * result.evaluations);
  if (!earlier || isInfeasible(earlier, constraintTolerance(run))) return undefined;
  const gain = Math.abs(earlier.Fbest - best);
  if (!(gain > 1e-4 * scale)) return undefined;
  return `The value was still improving when the run ended, by ${formatNumber(gain, 2)} in its last fifth: raise ${limit}.`;
}

function restartsDisagree({ run, rows }: RunData, { best, scale }: Convergence): string | undefined {
  if (run.result?.standardError !== undefined) return undefined;
  const lastRows = new Map(rows.filter(isRestart).map((row: Row): [string, Row] => [row.phase, row]));
  // A restart that was cut short says nothing about where it would have ended.
  const settled = [...lastRows.values()].filter(
    (row: Row): boolean => Math.abs(row.gamma - row.Fmedian) <= 1e-3 * scale,
  );
  const others = settled.filter((row: Row): boolean => Math.abs(row.Fmedian - best) > 1e-2 * scale);
  if (settled.length < 3 || others.length <= settled.length / 2) return undefined;
  return `Restarts disagree: ${others.length} of ${settled.length} settled on another value, so there are several optima. Other seeds will show whether this one is the best.`;
}

const ADVISERS: Adviser[] = [neverFeasible, stillImproving, manyFailures, onBounds, restartsDisagree];

/** A sentence for each thing in a finished run that its user should know. */
export function adviceFor(data: RunData): string[] {
  if (isActive(data.run)) return [];
  const convergence = convergenceOf(data);
  return ADVISERS.flatMap((advise: Adviser): string | string[] => advise(data, convergence) ?? []);
}
