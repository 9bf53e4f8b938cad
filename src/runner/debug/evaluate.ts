import type { Definition } from '../../problem/problem.js';
import { isRareEvent } from '../../problem/rare/event.js';
import { show } from '../../problem/show.js';
import { EvaluationContext, evaluationGenerators } from '../../solve/context.js';
import type { Job } from '../../solve/job.js';
import { EstimateRun } from '../../solve/rare/estimate-run.js';
import { Run } from '../../solve/run.js';
import { withOwnChoices } from '../child/choice-stand-ins.js';
import { breakOnCall } from './break-on-call.js';
import type { DebugPoint } from './messages.js';

function firstPoint(job: Job): DebugPoint {
  job.search.ask();
  return { x: job.x(0), seed: job.settings.Seed, serial: 0 };
}

/** Calls the problem's functions at one point, the objective first, and prints what each gives. */
export async function evaluateOnce(
  problem: unknown,
  given: DebugPoint | undefined,
  shouldBreak: boolean,
): Promise<void> {
  const job: Job = isRareEvent(problem) ? new EstimateRun(problem, {}) : new Run(problem, {});
  const { x, seed, serial } = given ?? firstPoint(job);
  const own = problem as Definition & { variables?: unknown; performance?: Definition['objective'] };
  const copyOfX = (): unknown => withOwnChoices(x, own.variables);
  const context = new EvaluationContext(evaluationGenerators(seed), serial, new AbortController().signal);
  const name = own.batchObjective ? 'batchObjective' : own.performance ? 'performance' : 'objective';
  const argument = own.batchObjective ? [copyOfX()] : copyOfX();

  console.log(`x = ${show(x)}`);
  if (shouldBreak) await breakOnCall(own[name]);
  console.log(`${name}: ${show(await own[name]?.(argument as unknown[], context))}`);
  for (const constraints of ['inequalities', 'equalities'] as const) {
    if (own[constraints]) console.log(`${constraints}: ${show(own[constraints](copyOfX()))}`);
  }
}
