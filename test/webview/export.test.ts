import fc from 'fast-check';
import { expect, test } from 'vitest';
import { historyAsCsv } from '../../webview/export/csv.js';
import { resultAsJson } from '../../webview/export/json.js';
import { pointAsTypeScript } from '../../webview/export/typescript.js';
import { finished, row } from './rows.js';

test('in CSV a formula stays text, and numbers keep their sign and digits', async () => {
  const data = finished([0, 1].map((index) => row(index + 1, { xbest: [index, -0.1 - 0.2], Fmean: NaN })));
  const variables = [
    { name: 'kind', kind: 'choice', offset: 0, size: 1, choices: ['=1+1', '@a,"b"'] },
    { name: 'x', kind: 'real', offset: 1, size: 1 },
  ];
  Object.assign(data.run.start ?? {}, { variables, labels: ['kind', 'x;=2'] });
  const [head, first, second] = (await historyAsCsv(data)).split('\r\n');
  expect(head).toMatch(/^iteration,evaluations,Fbest,.*,xbest kind,"xbest x;=2",/);
  expect(first).toContain("1,10,1,NaN,2,4,0.5,0,sampling,'=1+1,-0.30000000000000004,");
  expect(second).toContain(`,"'@a,""b""",`);
});

test('JSON has the history by column, and keeps what is not finite', () => {
  const { CEstr, exitFlag } = JSON.parse(resultAsJson(finished([row(1, { gamma: Infinity }), row(2)])));
  expect([exitFlag, CEstr.Method, CEstr.gamma, CEstr.xmean[1]]).toEqual([4, 'auto', ['Infinity', 4], [2, 2]]);
});

test('a copied point reads back as the same point', () => {
  const number = fc.double().filter((value) => !Object.is(value, -0));
  const points = fc.dictionary(fc.string(), fc.oneof(number, fc.string(), fc.array(number)), {
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(points, (x) => {
      expect(new Function(`${pointAsTypeScript('best', x)} return best;`)()).toEqual(x);
    }),
    { seed: 1 },
  );
});
