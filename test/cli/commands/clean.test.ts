import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { firstFormat } from '../../runner/store/support.js';
import { builtCommand } from '../support.js';

const ceopt = builtCommand();

test('deletes only when it is asked to, and spares a named run', async () => {
  const folder = firstFormat();
  const left = () => readdirSync(join(folder, 'runs'));
  const before = left();
  const listed = await ceopt(folder, 'clean');
  expect(listed.stdout).toMatch(/kB .* ended +runs.tank {2}"First try"/);
  expect(listed.stdout).toContain('Nothing was deleted');
  const planned = JSON.parse((await ceopt(folder, 'clean', '--all', '--dry-run', '--json')).stdout);
  expect(planned.filter(({ action }) => action === 'would delete')).toHaveLength(before.length - 1);
  expect(await ceopt(folder, 'clean', '--older-than', '3m')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('30d'),
  });
  expect(left()).toEqual(before);
  expect(await ceopt(folder, 'clean', '--all')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--include-named'),
  });
  expect(left()).toEqual(['tank']);
});
