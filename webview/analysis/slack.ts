import { bestOf, constraintTolerance, type RunView } from '../../src/protocol/dashboard/run-view.js';
import { formatList, formatNumber } from '../../src/protocol/format.js';
import { type Best, namedConstraints } from '../../src/protocol/index.js';

export interface Slack {
  label: string;
  /** How far the point is inside the constraint; negative outside it. */
  slack: number;
  state: 'violated' | 'active' | 'slack';
}

type Measured = Pick<Best, 'inequalities' | 'equalities'>;

/** A search stops a little short of the boundary that holds it back. */
const ACTIVE_WITHIN = 1e-4;

export function slacksAt({ inequalities, equalities }: Measured, tolerance: number): Slack[] {
  function judge(label: string, slack: number): Slack {
    if (slack < -tolerance) return { label, slack, state: 'violated' };
    return { label, slack, state: slack <= Math.max(tolerance, ACTIVE_WITHIN) ? 'active' : 'slack' };
  }
  return [
    ...namedConstraints('inequalities', inequalities).map(
      ([name, value]: [string, number]): Slack => judge(name, 0 - value),
    ),
    ...namedConstraints('equalities', equalities).map(
      ([name, value]: [string, number]): Slack => judge(name, 0 - Math.abs(value)),
    ),
  ];
}

/** At the best point. A run of an early release has its constraints only in the portrait, and without names. */
export function slacksOf(run: RunView): Slack[] {
  const best = bestOf(run);
  const measured = best?.inequalities || best?.equalities ? best : run.portrait;
  return slacksAt(measured ?? {}, constraintTolerance(run));
}

/** Such as "shear by 0.3 and bending by 2". It is empty where none is missed. */
export function describeMisses(slacks: Slack[]): string {
  const missed = slacks.filter(({ state }: Slack): boolean => state === 'violated');
  return formatList(
    missed.map(({ label, slack }: Slack): string => `${label} by ${formatNumber(-slack, 3)}`),
  );
}
