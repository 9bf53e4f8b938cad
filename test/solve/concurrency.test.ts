import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { budgetFor, kindCases, kindProblem } from '../../bench/problems/every-kind.js';
import { createOptimizer, estimate, optimize, real } from '../../src/index.js';

const run = (problem, options) =>
  ('inputs' in problem ? estimate : optimize)(problem, { seed: 1, ...options });
const variables = real(-5, 5, { size: 2 });
const bowl = ([a, b]) => (a - 1) ** 2 + (b + 2) ** 2;
const never = () => new Promise<number>(() => {});

async function someTurns(tag) {
  for (let count = Math.floor(8 * tag); count > 0; count--) await turn();
}

test.each(kindCases)('$name: answers in any order give the run that is made in place', async ({ name }) => {
  const maxEvaluations = budgetFor(name, 500);
  const inPlace = await run(
    kindProblem(name, () => {}),
    { maxEvaluations },
  );
  expect(inPlace.evaluations).toBeGreaterThan(100);
  expect(await run(kindProblem(name, someTurns), { maxEvaluations, workers: 5 })).toEqual(inPlace);
});

test.each([
  [undefined, 1],
  [1, 1],
  [7, 7],
])('with workers %s, %i calls of an async objective are in progress at most', async (workers, most) => {
  let [now, peak, calls] = [0, 0, 0];
  const objective = async (x) => {
    calls++;
    peak = Math.max(peak, ++now);
    await turn();
    now--;
    return bowl(x);
  };
  await run({ variables, objective }, { workers, sampleSize: 30, maxEvaluations: 95 });
  expect({ peak, calls }).toEqual({ peak: most, calls: 95 });
});

test.each(['auto, real', 'auto, constrained', 'auto, weights'])(
  '%s: a given sampleSize divides each batch',
  (name) => {
    const problem = kindProblem(name, () => {});
    const optimizer = createOptimizer(problem, { seed: 1, sampleSize: 16, maxEvaluations: 4800 });
    const context = { random: () => 0 };
    while (!optimizer.done) {
      const points = optimizer.ask();
      expect(points.length % 16).toBe(0);
      optimizer.tell(points.map((x) => problem.objective(x, context)));
    }
    expect(optimizer.result()).toMatchObject({ evaluations: 4800, feasible: true });
  },
);

test('the error that ends a run does not depend on which answer came first', async () => {
  const objective = async (x, context) => {
    await someTurns(context.random());
    if (x[0] > 2) throw new Error('too far');
    return bowl(x);
  };
  const failure = (workers) =>
    run({ variables, objective }, { method: 'classic', workers }).then(expect.unreachable, (error) => error);
  const [alone, together] = [await failure(1), await failure(50)];
  expect(alone.message).toContain('too far');
  expect([together.message, together.result]).toEqual([alone.message, alone.result]);
});

test('Stop keeps the answers that had overtaken one that hangs', async () => {
  const stopper = new AbortController();
  const values: number[] = [];
  let calls = 0;
  const objective = async (x) => {
    if (++calls === 1) return never();
    if (values.push(bowl(x)) === 19) setTimeout(() => stopper.abort());
    return bowl(x);
  };
  const options = { method: 'classic', sampleSize: 20, workers: 2, signal: stopper.signal };
  const result = await run({ variables, objective }, options);
  expect(result).toMatchObject({ exitFlag: 8, evaluations: 19, value: Math.min(...values) });
});

test('an async call that outlasts evaluationTimeout fails, is aborted, and its late answer is dropped', async () => {
  const late: AbortSignal[] = [];
  const objective = (x, { signal }) => {
    if (x[0] < 2) return Promise.resolve(bowl(x));
    late.push(signal);
    return new Promise((answer) => signal.addEventListener('abort', () => answer(-1e9)));
  };
  const options = { method: 'classic', maxEvaluations: 200 };
  const result = await run({ variables, objective }, { ...options, workers: 50, evaluationTimeout: 0.02 });
  expect(result).toEqual(await run({ variables, objective: (x) => (x[0] < 2 ? bowl(x) : NaN) }, options));
  expect(result.failedEvaluations).toBe(late.length);
  expect(late.length).toBeGreaterThan(0);
});

test('a run in which everything hangs gives up early, and so does one in which everything has begun to', async () => {
  const options = { workers: 100, sampleSize: 100, evaluationTimeout: 0.01 };
  await expect(run({ variables, objective: never }, options)).rejects.toThrow(
    /20 evaluations hung or crashed, and none has succeeded\. .*evaluationTimeout \(0.01 s\) at x/,
  );
  let calls = 0;
  const objective = async (x) => (++calls > 50 ? never() : bowl(x));
  await expect(run({ variables, objective }, options)).rejects.toMatchObject({
    message: expect.stringContaining('none has succeeded since'),
    result: { evaluations: 250, failedEvaluations: 200 },
  });
});

test('options that could have no effect are refused, and say what would work', async () => {
  for (const options of [{ workers: 2 }, { evaluationTimeout: 1 }])
    await expect(run({ variables, objective: bowl }, options)).rejects.toThrow("needs the problem's file");
  expect(await run({ variables, objective: bowl }, { workers: 'auto' })).toMatchObject({ converged: true });
  expect(() => createOptimizer({ variables }, { workers: 2 })).toThrow('the caller evaluates');
  for (const workers of [-1, 1.5, 'all', 1e6])
    await expect(run({ variables, objective: bowl }, { workers })).rejects.toThrow(
      'workers must be "auto" or',
    );
});
