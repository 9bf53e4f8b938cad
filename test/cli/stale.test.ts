import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

const ceopt = builtCommand();

test('a changed table or bound is named with both ways on, a comment is not, and trust renews the run', async () => {
  const folder = workspace({
    'my p.ceopt.ts': `import { real } from 'ceopt'; import { readTable } from 'ceopt/toolkit';
      const [target] = readTable('data.csv').column('target');
      export default { variables: { r: real(0, Number(process.env.MOST ?? 9)) }, objective: ({ r }) => Math.abs(r - target) };`,
    'data.csv': 'target\n2\n',
  });
  const read = (name: string) => readFileSync(join(folder, 'run', name), 'utf8');
  const stored = () => [JSON.parse(read('run.json')), read('events.jsonl')];
  const resume = (...flags: string[]) => ceopt(folder, 'resume', 'run', ...flags);
  await ceopt(folder, 'run', 'my p.ceopt.ts', '--out', 'run', '--seed', '1', '--max-evaluations', '20');
  const before = stored();
  appendFileSync(join(folder, 'my p.ceopt.ts'), '\n// a comment');

  vi.stubEnv('MOST', '1');
  const refusals = [await resume(), await resume('--max-evaluations', '30')];
  vi.unstubAllEnvs();
  for (const refusal of refusals)
    expect(refusal).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/the variable r has changed.*--from.*--trust-values/s),
    });

  writeFileSync(join(folder, 'data.csv'), 'target\n3\n');
  expect(await resume('--max-evaluations', '30')).toEqual({
    status: 2,
    stdout: '',
    stderr: `error: The run in run is out of date: data.csv has changed, so its values may no longer be true.
To start again from its best points:
  ceopt run "my p.ceopt.ts" --from run
If the change does not affect the values:
  ceopt resume run --trust-values --max-evaluations 30
`,
  });
  expect(stored()).toEqual(before);
  expect((await resume('--trust-values')).status).toBe(0);
  expect(await resume()).toMatchObject({ status: 0, stderr: expect.stringContaining('already ended') });
});
