import { Random } from '../../../engine/random/random.js';
import { type CheckedProblem, checkProblem } from '../../../problem/problem.js';
import type { Probe, Readings } from '../../../protocol/index.js';
import { EvaluationContext } from '../../../solve/context.js';
import { callConstraints, type Measurement, NONE, readBatch, readOutcome } from '../../../solve/outcome.js';

const FAILED: Measurement = { value: NaN, inequalities: NONE, equalities: NONE };

async function measure(
  { definition, layout }: CheckedProblem,
  point: Float64Array,
  context: EvaluationContext,
): Promise<Measurement> {
  const x = (): unknown => layout.decode(point, 0);
  const constraints = callConstraints(definition, x);
  const returned = definition.objective
    ? await definition.objective(x(), context)
    : readBatch(await definition.batchObjective?.([x()], context), 1, 'batchObjective')[0];
  return readOutcome(returned, constraints);
}

/** Evaluates points for a picture, in a process of their own, so that no run can be affected. */
export async function evaluateProbe(
  rawProblem: unknown,
  probe: Probe,
  signal: AbortSignal,
): Promise<Readings> {
  const problem = checkProblem(rawProblem);
  const generators = Random.fromSeed(probe.seed, 'evaluations');
  const readings: Readings = { values: [], excesses: [], equalities: [] };
  for (const changes of probe.changes) {
    const point = Float64Array.from(probe.base);
    for (const [index, value] of changes) point[index] = value;
    // The same random numbers at every point let the shape show through the noise.
    const context = new EvaluationContext(generators, 0, signal);
    const { value, inequalities, equalities } = await measure(problem, point, context).catch(
      (): Measurement => FAILED,
    );
    readings.values.push(value);
    readings.excesses.push(
      inequalities.length > 0 ? Array.from(inequalities).reduce((a, b) => Math.max(a, b)) : 0,
    );
    readings.equalities.push(Array.from(equalities));
  }
  return readings;
}
