import { expect, test } from 'vitest';
import type { Source } from '../../src/protocol/index.js';
import { differenceFrom, identify } from '../../src/runner/queue/identity.js';

const SOURCE: Source = {
  hash: '',
  files: { 'p.ts': 'a' },
  code: { 'p.ts': 'A' },
  data: { 'a.csv': 'b', 'b.csv': 'c', '../far/c.csv': 'd' },
  program: { 'sim.py': 'e' },
  variables: { r: 'f' },
};
const many = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`n${i}`, `${i}`]));

test.each<[Partial<Source>, string | undefined]>([
  [{ files: { 'copy.ts': 'z' }, code: { 'copy.ts': 'A' } }, undefined],
  [{ data: { 'a.csv': 'b', 'b.csv': 'c', '../../elsewhere/c.csv': 'd' } }, undefined],
  [{ data: { ...SOURCE.data, 'a.csv': 'c', 'b.csv': 'b' } }, 'another version of a.csv and b.csv'],
  [{ program: {} }, 'another version of sim.py'],
  [{ variables: { r: 'z' } }, 'another version of the variable r'],
  [{ variables: many }, 'other variables'],
  [{ data: many }, 'another version of p.ts or of a file that it uses'],
])('case %#: a run and a worker share a queue, or say what differs', (change, difference) => {
  const [own, other] = [SOURCE, { ...SOURCE, ...change }].map((source) => identify(source, 'p.ts', '1'));
  expect([differenceFrom(own, other), differenceFrom(other, own)]).toEqual([difference, difference]);
  expect(own.queue === other.queue).toBe(!difference);
});

test('another release has another queue', () => {
  const [own, other] = ['1', '2'].map((release) => identify(SOURCE, 'p.ts', release));
  expect(differenceFrom(own, other)).toBe('another release of ceopt');
});
