import { expect, test } from 'vitest';
import { type Evaluation, EvaluationTable } from '../../src/protocol/index.js';

const made = (fields: Partial<Evaluation>): Evaluation => ({
  number: 1,
  value: 2,
  status: 'ok',
  seconds: 3,
  ...fields,
});
const single = [{ name: 'x', kind: 'choice', offset: 0, size: 1 }];

test.each([
  [{ labels: ['x[0]', 'x[1]'] }, [{ x: [4, 5], inequalities: [6, 7], equalities: [8] }, {}]],
  [{ labels: ['x'], variables: single }, [{ x: { steel: 1 } }, { x: [1, 2] }, { x: 'oak' }]],
  [
    { labels: ['k[0]', 'k[1]', 'pair', 'value', 'constructor'] },
    [
      { x: { k: [4, 5], pair: [1, 2] }, inequalities: { shear: 6, 'a[0]': 7 } },
      { x: { value: 9, extra: [true] }, outputs: { shear: 'high', mass: 8 } },
    ],
  ],
])('a table that grows has the columns and cells of one made at once: %j', (layout, fields) => {
  const evaluations = (fields as Partial<Evaluation>[]).map(made);
  const whole = new EvaluationTable(evaluations, layout);
  const growing = new EvaluationTable([], layout);
  for (const evaluation of evaluations) growing.include([evaluation]);
  expect(growing.columns).toEqual(whole.columns);
  for (const evaluation of evaluations)
    expect(growing.columns.map((column) => growing.reader(column)(evaluation))).toEqual(
      whole.cells(evaluation),
    );
});
