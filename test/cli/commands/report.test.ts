import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { firstFormat } from '../../runner/store/support.js';
import { problem, workspace } from '../../runner/support.js';
import { builtCommand } from '../support.js';

const ceopt = builtCommand();
const FILES = { 'p.ceopt.ts': problem('return 3 + x * x;') };

function runIn(report: string) {
  const html = readFileSync(report, 'utf8');
  return JSON.parse(/id="ceopt-run">(.*?)<\/script>/.exec(html)?.[1] ?? '').run;
}

test('--report writes what `ceopt report` writes later, and leaves --json alone', async () => {
  const folder = workspace(FILES);
  const { stdout } = await ceopt(
    folder,
    'run',
    'p.ceopt.ts',
    '--json',
    '--out',
    'run',
    '--report',
    'new/a.html',
  );
  const later = await ceopt(folder, 'report', 'run');
  expect(later).toEqual({ status: 0, stdout: `${join('run', 'report.html')}\n`, stderr: '' });
  const direct = runIn(join(folder, 'new/a.html'));
  expect(direct.result.x).toEqual(JSON.parse(stdout).x);
  expect(runIn(join(folder, 'run/report.html'))).toEqual({ ...direct, seconds: expect.any(Number) });
});

test('a report is written and named even where the run cannot be stored', async () => {
  const folder = workspace({ ...FILES, '.ceopt': '' });
  const { stdout } = await ceopt(folder, 'run', 'p.ceopt.ts', '--report', 'a.html');
  expect(stdout).toContain(`Report: ${join(folder, 'a.html')}`);
  expect(runIn(join(folder, 'a.html')).result.value).toBeCloseTo(3);
});

test('a report never replaces another kind of file, and one that cannot be written loses no result', async () => {
  const folder = workspace(FILES);
  const slip = await ceopt(folder, 'run', 'p.ceopt.ts', '--report', 'p.ceopt.ts');
  expect([slip.status, slip.stderr]).toEqual([2, expect.stringContaining('not HTML')]);
  const blocked = await ceopt(folder, 'run', 'p.ceopt.ts', '--report', 'p.ceopt.ts/a.html');
  expect(blocked.stderr).toContain('could not be written to p.ceopt.ts/a.html');
  expect(blocked.stdout).toMatch(/value +3/);
});

test('`ceopt report` opens what is left of a run, and says why where nothing is', async () => {
  const runs = join(firstFormat(), 'runs');
  const events = join(runs, 'tank/events.jsonl');
  writeFileSync(events, readFileSync(events).subarray(0, -30));
  expect(await ceopt(runs, 'report', 'tank', '--out', 'a.html')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('cut short'),
  });
  expect(runIn(join(runs, 'a.html')).best.value).toBe(26.56131055049439);

  writeFileSync(join(runs, 'wide/run.json'), '{ "format": 7 }');
  for (const [name, reason] of Object.entries({
    wide: 'newer release',
    '.': 'no run.json',
    none: 'no folder',
  })) {
    expect(await ceopt(runs, 'report', name)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
  }
  expect(existsSync(join(runs, 'wide/report.html'))).toBe(false);
});
