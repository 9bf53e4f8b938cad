import { constraintTolerance, type RunView } from '../link/run-view.js';

export interface Slack {
  label: string;
  /** How far the best point is inside the constraint; negative outside it. */
  slack: number;
  state: 'violated' | 'active' | 'slack';
}

/** A search stops a little short of the boundary that holds it back. */
const ACTIVE_WITHIN = 1e-4;

export function slacksOf(run: RunView): Slack[] {
  const { inequalities = [], equalities = [] } = run.portrait ?? {};
  const tolerance = constraintTolerance(run);
  function judge(label: string, slack: number): Slack {
    if (slack < -tolerance) return { label, slack, state: 'violated' };
    return { label, slack, state: slack <= Math.max(tolerance, ACTIVE_WITHIN) ? 'active' : 'slack' };
  }
  return [
    ...inequalities.map((value: number, k: number): Slack => judge(`inequalities[${k}]`, 0 - value)),
    ...equalities.map((value: number, k: number): Slack => judge(`equalities[${k}]`, 0 - Math.abs(value))),
  ];
}
