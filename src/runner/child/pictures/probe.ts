import { checkProblem } from '../../../problem/problem.js';
import type { Probe, Readings } from '../../../protocol/index.js';
import { evaluationGenerators } from '../../../solve/context.js';
import type { Answer, WorkList } from '../../../solve/evaluators/answer.js';
import { Caller } from '../../../solve/evaluators/caller.js';
import { type Measurement, NONE } from '../../../solve/outcome.js';

const FAILED: Measurement = { value: NaN, inequalities: NONE, equalities: NONE };

/** Evaluates points for a picture, in a process of their own, so that no run can be affected. */
export async function evaluateProbe(
  rawProblem: unknown,
  probe: Probe,
  signal: AbortSignal,
): Promise<Readings> {
  const { definition, layout } = checkProblem(rawProblem);
  const readings: Readings = { values: [], excesses: [], equalities: [] };
  const workList: WorkList = {
    usefulViolation: Infinity,
    x(index: number): unknown {
      const point = Float64Array.from(probe.base);
      for (const [coordinate, value] of probe.changes[index]) point[coordinate] = value;
      return layout.decode(point, 0);
    },
    // The same random numbers at every point let the shape show through the noise.
    serialOf: (): number => 0,
    record: (_: number, measured: Measurement): void => addReading(readings, measured),
    deliver: (_: number, answer: Answer): void =>
      addReading(readings, answer.kind === 'measured' ? answer : FAILED),
  };
  const caller = new Caller(definition, workList, evaluationGenerators(probe.seed), signal);
  for (const index of probe.changes.keys()) {
    await (definition.objective ? caller.evaluate(index) : caller.evaluateTogether([index]));
  }
  return readings;
}

function addReading(readings: Readings, { value, inequalities, equalities }: Measurement): void {
  readings.values.push(value);
  readings.excesses.push(
    inequalities.length > 0 ? Array.from(inequalities).reduce((a, b) => Math.max(a, b)) : 0,
  );
  readings.equalities.push(Array.from(equalities));
}
