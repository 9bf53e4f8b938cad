import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { EvaluationLog } from '../../src/runner/evaluation-log/reader.js';
import { firstFormat, firstLog } from '../runner/store/support.js';
import { workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

const ceopt = builtCommand();

const source = (price = 1) => `import { appendFileSync } from 'node:fs';
import { choice, defineProblem, real } from 'ceopt';
export default defineProblem({
  variables: { radius: real(0.1, 5), height: real(0.1, 10), metal: choice(['=steel', 'tin, plated']) },
  objective({ radius, height, metal }) {
    appendFileSync('seen', JSON.stringify([radius, height, metal]) + '\\n');
    if (height > 9) throw new Error('too tall');
    const value = ${price} * (metal === '=steel' ? 1 : 2) * 2 * Math.PI * radius * (radius + height);
    return { value, inequalities: { volume: 10 - Math.PI * radius ** 2 * height }, outputs: { shape: height / radius } };
  },
  options: { onError: 'skip', seed: 4 },
});`;

test('a run is exported, and others go on from it and from its table', async () => {
  const folder = workspace({ 'p.ceopt.ts': source() });
  async function run(...flags: string[]) {
    writeFileSync(join(folder, 'seen'), '');
    const ended = await ceopt(folder, 'run', 'p.ceopt.ts', ...flags);
    expect(ended.status, ended.stderr).toBe(0);
    return { ...ended, seen: readFileSync(join(folder, 'seen'), 'utf8').trim().split('\n') };
  }
  const first = await run('--out', 'first', '--max-evaluations', '90', '--workers', '2');
  expect(first.stdout).toMatch(/Constraints:\n {2}volume .*\n\nOutputs:\n {2}shape /);
  const exported = await ceopt(folder, 'export', 'first');
  const rows = parse(exported.stdout, { columns: true });
  expect(Object.keys(rows[0]).join()).toBe('number,radius,height,metal,value,volume,shape,status,seconds');
  const points = rows.map(({ radius, height, metal }) =>
    JSON.stringify([+radius, +height, metal.replace("'=", '=')]),
  );
  expect(points.toSorted()).toEqual(first.seen.toSorted());
  expect(rows.map(({ status }) => status)).toEqual(rows.map(({ height }) => (height > 9 ? 'error' : 'ok')));
  const best = Math.min(
    ...rows.filter(({ volume, status }) => status === 'ok' && volume <= 1e-6).map(({ value }) => +value),
  );

  writeFileSync(join(folder, 'first.csv'), exported.stdout);
  for (const from of ['first', 'first.csv']) {
    const next = await run('--from', from, '--max-evaluations', '20', '--json', '--out', `after ${from}`);
    expect(next.seen.filter((point) => first.seen.includes(point))).toEqual([]);
    expect(JSON.parse(next.stdout)).toMatchObject({ evaluations: 20, feasible: true });
    expect(JSON.parse(next.stdout).value).toBeLessThanOrEqual(best);
  }
  const both = parse((await ceopt(folder, 'export', 'after first.csv')).stdout, { columns: true });
  expect(both.slice(0, 90).map(({ volume, number }) => [volume, number])).toEqual(
    rows.map(({ volume }) => [volume, '0']),
  );
  expect(both).toHaveLength(110);

  writeFileSync(join(folder, 'p.ceopt.ts'), source(3));
  const stale = await run('--from', 'first', '--max-evaluations', '20', '--json');
  expect(stale.stderr).toContain('as p.ceopt.ts has changed. Its best points are evaluated again.');
  expect(JSON.parse(stale.stdout).value).toBeGreaterThan(3 * 25.69);
  expect(JSON.parse(stale.stdout).value).toBeLessThanOrEqual(3 * best + 1e-9);
  const trusted = await run('--from', 'first', '--trust-values', '--max-evaluations', '5', '--json');
  expect(JSON.parse(trusted.stdout).value).toBe(best);
});

test.each(['stopped', 'killed', 'extended'])(
  'the %s run of the first release goes on from its history where its journal is lost',
  async (name) => {
    const folder = firstFormat();
    const { headline } = JSON.parse(readFileSync(join(folder, `runs/${name}/run.json`), 'utf8'));
    rmSync(join(folder, `runs/${name}/journal.bin`));
    const total = headline.evaluations + 3;
    const { stdout, stderr } = await ceopt(
      folder,
      'resume',
      `runs/${name}`,
      '--json',
      '--max-evaluations',
      `${total}`,
    );
    expect(stderr).toMatch(/cannot be replayed.* points that its history holds/);
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({ evaluations: total, feasible: true });
    expect(result.value).toBeLessThanOrEqual(headline.value);
    expect(result.CEstr.iteration[0]).toBe(1);
  },
);

test("the first version of the log opens whole, also with the manual's Python, and its killed run resumes", async () => {
  const folder = firstLog();
  const exportOf = async (name) =>
    parse((await ceopt(folder, 'export', `runs/${name}`)).stdout, { columns: true });
  const before = await exportOf('killed');
  expect([before.length, before.filter(({ number }) => number === '0').length]).toEqual([44, 30]);
  expect(before.at(-1)).toMatchObject({
    number: '14',
    web: '3',
    'ribs[16]': '0.3648921145418666',
    sag: '1',
    solver: 'direct',
  });

  const page = readFileSync(new URL('../../docs/run-format.md', import.meta.url), 'utf8');
  const script = `${page.split('```python\n')[1].split('```')[0]}
print(json.dumps([[e['x'], e['status']] for e in read_evaluations('runs/extended')]))`;
  const printed = execFileSync(process.platform === 'win32' ? 'python' : 'python3', ['-c', script], {
    cwd: folder,
  });
  const extended = await EvaluationLog.read(join(folder, 'runs/extended'));
  expect(JSON.parse(String(printed))).toEqual(extended.inOrder().map(({ x, status }) => [x, status]));
  expect([extended.evaluations.size, extended.limitChanges.length]).toEqual([30, 1]);

  appendFileSync(join(folder, 'panel.ceopt.ts'), '// A comment is no change.\n');
  const result = JSON.parse((await ceopt(folder, 'resume', 'runs/killed', '--json')).stdout);
  expect(result).toMatchObject({ evaluations: 40, outputs: { solver: 'direct' } });
  expect(result.value).toBeLessThanOrEqual(8.979081474325184);
  expect((await exportOf('killed')).slice(0, 44)).toEqual(before);
});

test.each(['tank', 'wide'])('the %s run of the first release is exported from its history', async (name) => {
  const folder = firstFormat();
  const { headline } = JSON.parse(readFileSync(join(folder, `runs/${name}/run.json`), 'utf8'));
  const { stdout, stderr } = await ceopt(folder, 'export', `runs/${name}`);
  const rows = parse(stdout, { columns: true });
  expect(stderr).toContain('has no evaluation log');
  expect([rows.length > 1, Number(rows.at(-1).value)]).toEqual([true, headline.value]);
  expect(rows.flatMap(Object.values)).not.toContain('');
});
