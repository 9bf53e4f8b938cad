// How a run takes up evaluations that it did not ask for.

import type { Method } from '../../engine/core/method.js';
import type { WarmStart } from '../../engine/wrappers/known/warm-start.js';
import { NoiseCheck } from '../../engine/wrappers/noise/noise-check.js';
import { asGiven, describeMisfit, shapeOf } from '../constraint-shape.js';
import { isSuccess, type Measurement } from '../outcome.js';
import type { RunState } from '../run-state.js';
import { type GivenRow, readGiven } from './given.js';
import { KnownPoints, type SortedPoints, toBatch } from './known-points.js';
import { bestToRepeat, type RepeatCriteria } from './stale-points.js';

/** What was made of the `from` option. Read again, `rows` give the same run. */
export interface StartingPoints {
  rows: GivenRow[];
  notices: string[];
}

function criteriaOf({ problem, search: { settings } }: RunState): RepeatCriteria {
  const { sign, constraintTolerance: tolerance, maxEvaluations: budget } = settings;
  return { space: problem.layout.space, sign, tolerance, budget };
}

function warmStartOf(run: RunState): WarmStart {
  const { method } = run.search;
  return (method instanceof NoiseCheck ? method.inner : method) as WarmStart;
}

/** From now on the run asks for no point twice, unless its problem is noisy. */
export function avoidRepeats(run: RunState): void {
  const { method } = run.search;
  if (method instanceof NoiseCheck) method.isOn = false;
  warmStartOf(run).avoidRepeats();
}

export function beginWith(run: RunState, from: readonly GivenRow[]): StartingPoints {
  const { known: rows, untried, stale, notices } = readGiven(from, run.problem);
  const criteria = criteriaOf(run);
  const known = new KnownPoints(rows);
  const sorted = known.sort(criteria);
  const toEvaluate = [...untried, ...bestToRepeat(stale, sorted.rows, criteria)];
  run.notes.known = known;
  run.notes.assumedShape = sorted.shape;
  warmStartOf(run).isConfirmed = !known.hasUnsortedColumns;
  takeUp(run, { ...sorted, toEvaluate: [...toEvaluate, ...sorted.toEvaluate] });
  if (sorted.misfits > 0) notices.push(misfitNotice(sorted));
  const x = (point: Float64Array): unknown => run.problem.layout.decode(point, 0);
  const knownRows = rows.map(({ point, measured, ...rest }): GivenRow => {
    const { value, outputs } = measured;
    return { x: x(point), value, ...asGiven(measured), outputs, ...rest };
  });
  return { rows: [...knownRows, ...toEvaluate.map((point) => ({ x: x(point) }))], notices };
}

/** Checks the known points against the first evaluation that succeeds. It returns what the user should be told. */
export function confirmKnown(run: RunState, first: Measurement, newMethod: () => Method): string | undefined {
  const { known, assumedShape } = run.notes;
  run.notes.known = run.notes.assumedShape = undefined;
  if (!known || !assumedShape) return undefined;
  const warmStart = warmStartOf(run);
  const sorted = known.sort(criteriaOf(run), first);
  const wasWithheld = !warmStart.isConfirmed;
  warmStart.isConfirmed = true;
  const copy = { ...first };
  // The copy is another array only where it had to be put in another order.
  const fits =
    !describeMisfit(copy, assumedShape) &&
    copy.inequalities === first.inequalities &&
    copy.equalities === first.equalities;
  if (fits) {
    if (wasWithheld) offerBest(run, sorted);
    return undefined;
  }
  run.search.progress.best.held.reset(1);
  run.search.gains.clear();
  warmStart.startOver(newMethod());
  takeUp(run, sorted);
  return sorted.misfits > 0 ? misfitNotice(sorted) : undefined;
}

/** Counts an evaluation that was no part of a batch. Returns whether it is the best. */
export function addOutside(run: RunState, point: Float64Array, measured: Measurement): boolean {
  const { search, notes } = run;
  const shape = notes.shape ?? notes.assumedShape;
  const batch = toBatch([{ point, measured }], shape, criteriaOf(run));
  if (isSuccess(measured) && !search.areConstraintsCounted) {
    const { inequalities, equalities } = shapeOf(measured);
    search.batch.setConstraintCounts(inequalities, inequalities + equalities);
    search.areConstraintsCounted = true;
  }
  warmStartOf(run).add(batch, run.search.progress);
  const isBest = search.adopt(batch, true) === 0;
  if (isBest) notes.outputs.current = measured.outputs;
  return isBest;
}

function takeUp(run: RunState, sorted: SortedPoints): void {
  const criteria = criteriaOf(run);
  const warmStart = warmStartOf(run);
  const batch = toBatch(sorted.rows, sorted.shape, criteria);
  run.search.batch.setConstraintCounts(batch.inequalityCount, batch.constraintCount);
  warmStart.add(batch, run.search.progress);
  warmStart.enqueue(
    toBatch(
      sorted.toEvaluate.map((point) => ({ point })),
      undefined,
      criteria,
    ),
  );
  if (warmStart.isConfirmed) offerBest(run, sorted);
}

function offerBest(run: RunState, { rows, shape }: SortedPoints): void {
  const index = run.search.adopt(toBatch(rows, shape, criteriaOf(run)), false);
  if (index >= 0) run.notes.outputs.current = rows[index].measured.outputs;
}

function misfitNotice({ misfits, toEvaluate }: SortedPoints): string {
  const again = toEvaluate.length > 0 ? ' The best of them are evaluated again.' : '';
  return `${misfits} of the known points lack the problem's constraints, so their values cannot be used.${again}`;
}
