import { Random } from '../../../engine/random/random.js';
import { violationOf } from '../../../engine/search.js';
import { type CheckedProblem, checkProblem } from '../../../problem/problem.js';
import type { Probe, Readings } from '../../../protocol/index.js';
import { EvaluationContext } from '../../../solve/context.js';
import { NONE, readBatch, readConstraints, readOutcome } from '../../../solve/outcome.js';

async function measure(
  { definition, layout }: CheckedProblem,
  point: Float64Array,
  context: EvaluationContext,
): Promise<[value: number, violation: number]> {
  const x = (): unknown => layout.decode(point, 0);
  const constraints = (name: 'inequalities' | 'equalities'): ArrayLike<number> =>
    definition[name] ? readConstraints(definition[name](x()), name) : NONE;
  const [given, equalities] = [constraints('inequalities'), constraints('equalities')];
  const returned = definition.objective
    ? await definition.objective(x(), context)
    : readBatch(await definition.batchObjective?.([x()], context), 1, 'batchObjective')[0];
  const { value, inequalities } = readOutcome(returned, given, equalities);
  // Equalities hold only on a set too thin to draw, so they would shade the whole picture.
  return [value, violationOf(inequalities, NONE)];
}

/** Evaluates points for a picture, in a process of their own, so that no run can be affected. */
export async function takeReadings(
  rawProblem: unknown,
  probe: Probe,
  signal: AbortSignal,
): Promise<Readings> {
  const problem = checkProblem(rawProblem);
  const generators = Random.fromSeed(probe.seed, 'evaluations');
  const readings: Readings = { values: [], violations: [] };
  for (const changes of probe.changes) {
    const point = Float64Array.from(probe.base);
    for (const [index, value] of changes) point[index] = value;
    // The same random numbers at every point let the shape show through the noise.
    const context = new EvaluationContext(generators, 0, signal);
    const [value, violation] = await measure(problem, point, context).catch((): number[] => [NaN, NaN]);
    readings.values.push(value);
    readings.violations.push(violation);
  }
  return readings;
}
