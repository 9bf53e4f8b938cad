import { createHash } from 'node:crypto';
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { normal } from '../../../src/problem/rare/inputs.js';
import { choice } from '../../../src/problem/variables/choice.js';
import { real } from '../../../src/problem/variables/real.js';
import { tour } from '../../../src/problem/variables/tour.js';
import { hashFile } from '../../../src/runner/source/file-hash.js';
import { hashVariables } from '../../../src/runner/source/variable-hashes.js';
import { workspace } from '../support.js';

const sha256 = (content: string) => createHash('sha256').update(content).digest('hex');

test('CRLF is read as LF in text, also across chunks, and not in a binary file', async () => {
  const long = 'a'.repeat(2 ** 20 - 1);
  const folder = workspace({ long: `${long}\r\nb\r\n\r`, binary: '\0\r\n', empty: '' });
  const hashes = ['long', 'binary', 'empty', 'missing', '.'].map((name) =>
    hashFile(join(folder, name), 'data'),
  );
  expect(await Promise.all(hashes)).toEqual([
    ...[`${long}\nb\n\r`, '\0\r\n', ''].map(sha256),
    undefined,
    undefined,
  ]);
});

test('a remembered hash is dropped when the file is rewritten with its old size and time', async () => {
  const file = join(workspace({}), 'a.csv');
  for (const content of ['1', '2']) {
    writeFileSync(file, content);
    utimesSync(file, 1e9, 1e9);
    expect(await hashFile(file, 'data')).toBe(sha256(content));
    // The clock of a file's status is coarse.
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
});

test('variables differ by what they are, and not by where they start or how their numbers are held', () => {
  const hash = (x: unknown, folder = '/a') => hashVariables({ variables: x }, folder).x;
  const cycle: Record<string, unknown> = { size: 1n, when: new Date(0), of: new Map([['a', Math.sin]]) };
  cycle.self = cycle;
  const variables = [
    ...[
      real(0, 1),
      real(0, 2),
      real([0], [1]),
      real(0, 1, { size: 2 }),
      real(1, 2, { log: true }),
      real(1, 2),
    ],
    ...[[1, 2], ['1', '2'], [2, 1], [cycle], [{ ...cycle, size: 2n }], [Math.sin], [Math.cos]].map((values) =>
      choice<unknown>(values),
    ),
    ...[1, 2].map((cost) =>
      tour(2, {
        cost: [
          [0, cost],
          [1, 0],
        ],
      }),
    ),
  ];
  expect(new Set(variables.map((variable) => hash(variable))).size).toBe(variables.length);
  expect(hash(real(Float64Array.of(0), [1], { start: [0.3] }))).toBe(hash(real([0], [1])));
  expect(hash(choice(['/a/x.csv']))).toBe(hash(choice(['/b/x.csv']), '/b'));
  expect(hashVariables({ inputs: normal(0, 1) }, '/a')).not.toEqual(
    hashVariables({ inputs: normal(0, 2) }, '/a'),
  );
});
