import { expect, test } from 'vitest';
import { optimize, real } from '../../src/index.js';

const variables = { radius: real(0.1, 5), height: real(0.1, 10) };
const area = ({ radius, height }) => 2 * Math.PI * radius * (radius + height);
const volume = ({ radius, height }) => 10 - Math.PI * radius ** 2 * height;
const options = { seed: 1, maxEvaluations: 80 };

test('names change nothing in the search, in whatever order they come', async () => {
  let calls = 0;
  const inequalities = (x) =>
    calls++ % 2 === 0 ? { volume: volume(x), tall: x.height - 8 } : { tall: x.height - 8, volume: volume(x) };
  const named = await optimize({ variables, objective: area, inequalities }, options);
  const plain = await optimize(
    { variables, objective: area, inequalities: (x) => [volume(x), x.height - 8] },
    options,
  );
  expect(named.CEstr).toEqual(plain.CEstr);
  expect(plain.inequalities).toEqual([volume(plain.x), plain.x.height - 8]);
  expect(named.inequalities).toEqual({ volume: plain.inequalities[0], tall: plain.inequalities[1] });
  expect(named).not.toHaveProperty('equalities');
});

test("the problem's own constraints come before the objective's, and an array's are named by place", async () => {
  const objective = (x) => ({
    value: area(x),
    inequalities: { volume: volume(x) },
    equalities: [x.height - 2],
  });
  const result = await optimize({ variables, objective, inequalities: (x) => [x.radius - 4] }, options);
  expect(Object.keys(result.inequalities)).toEqual(['inequalities[0]', 'volume']);
  expect(result.equalities).toEqual([result.x.height - 2]);
});

test.each([{}, { noisy: true }])('the outputs are those at x, with %o', async (more) => {
  const objective = (x) => ({
    value: area(x),
    outputs: { shape: x.height / x.radius, note: 'x'.repeat(5000) },
  });
  const { x, outputs } = await optimize({ variables, objective, ...more }, options);
  expect([outputs.shape, outputs.note.length]).toEqual([x.height / x.radius, 1000]);
});

test('onEvaluation hears of every evaluation in order, however many run at once', async () => {
  async function recordsWith(more) {
    const records = [];
    const objective = async (x, { random }) => {
      const luck = random();
      if (luck < 0.1) throw new Error('diverged');
      await new Promise((resolve) => setTimeout(resolve, 3 * luck));
      return { value: luck < 0.2 ? NaN : area(x), outputs: { luck } };
    };
    const given = { ...options, method: 'classic', sampleSize: 20, onError: 'skip', ...more };
    await optimize({ variables, objective }, { ...given, onEvaluation: (record) => records.push(record) });
    expect(records.every(({ seconds }) => seconds > 0)).toBe(true);
    return records.map(({ seconds, ...record }) => record);
  }
  const records = await recordsWith({});
  expect(records.map(({ number }) => number)).toEqual(Array.from({ length: 80 }, (_, i) => i + 1));
  expect(new Set(records.map(({ status }) => status))).toEqual(new Set(['ok', 'not-finite', 'error']));
  expect(await recordsWith({ workers: 4 })).toEqual(records);
});

test('an evaluation that is given up has the status timeout', async () => {
  const statuses = [];
  const objective = async (x) => (statuses.length === 1 ? new Promise(() => {}) : area(x));
  await optimize(
    { variables, objective },
    {
      seed: 1,
      maxEvaluations: 3,
      evaluationTimeout: 0.2,
      onEvaluation: ({ status }) => statuses.push(status),
    },
  );
  expect(statuses.slice(0, 2)).toEqual(['ok', 'timeout']);
});

let flips = 0;
test.each([
  [
    () => ({ value: 1, inequalities: { a: '1' } }),
    'inequalities must be an array of numbers, or a record of them',
  ],
  [() => ({ value: 1, inequalities: new Map([['a', 1]]) }), 'came back as a Map'],
  [() => ({ value: 1, equalities: flips++ ? { b: 0 } : { a: 0 } }), 'the equalities ["a"] became ["b"]'],
  [() => ({ value: 1, inequalities: { own: 0 } }), 'Two of the inequalities are named "own"'],
  [() => ({ value: 1, outputs: { field: [1, 2] } }), 'The output "field" must be a number or a string'],
  [() => ({ value: 1, outputs: [1] }), 'outputs must be a record'],
  [() => ({ value: 1, output: {} }), 'but returned "output"'],
])('a wrong outcome is named: %#', async (objective, message) => {
  await expect(optimize({ variables, objective, inequalities: () => ({ own: 0 }) }, options)).rejects.toThrow(
    message,
  );
});
