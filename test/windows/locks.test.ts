import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { open } from '../runner/store/support.js';
import { problem, resultOf, SMALL, windowsFolder } from './support.js';

/** Holds files open for a time: as a reader does, or as a scanner does, with libuv's exclusive lock. */
const HOLDER = `const fs = require('fs');
const [as, ms, ...files] = process.argv.slice(2);
for (const file of files) for (;;) try { fs.openSync(file, as === 'scanner' ? 0x10000000 : 'r'); break; } catch {}
fs.writeFileSync('held', '');
setTimeout(() => {}, Number(ms));`;

function lockable() {
  // It waits in its fifth evaluation until the files are held.
  const body = `fs.appendFileSync('calls', '.');
    if (fs.statSync('calls').size === 5) while (!fs.existsSync('held')) pause(20);
    pause(fs.existsSync('quick') ? 0 : 100)`;
  return windowsFolder({ 'p.ceopt.ts': problem(body), 'hold.cjs': HOLDER });
}
const RUN = ['run', 'p.ceopt.ts', '--json', '--out', 'run', '--workers', '0', ...SMALL];

async function expectWhole(path: string, ended) {
  const { CEstr, value } = resultOf(ended);
  const { header, damage, rows } = await open(join(path, 'run'));
  expect([ended.stderr, header.state, header.headline.value, damage]).toEqual([
    '',
    'ended',
    value,
    undefined,
  ]);
  expect(rows.map(({ Fmean }) => Fmean)).toEqual(CEstr.Fmean);
}

test.each([
  ['scanner', 1500],
  // Longer than one write waits, and past the end of the run.
  ['scanner', 12_000],
  ['reader', 600_000],
])('a %s that holds the files for %i ms costs the record nothing', async (as, ms) => {
  const { ceopt, node, waitFor, path } = lockable();
  const command = ceopt(...RUN);
  await waitFor('calls');
  void node('hold.cjs', as, String(ms), 'run/run.json', 'run/events.jsonl');
  await expectWhole(path, await command);
});

test('a run whose files are locked for a moment is extended all the same', async () => {
  const { ceopt, node, write, waitFor, read, path } = lockable();
  write('held');
  write('quick');
  await ceopt(...RUN);
  await ceopt('resume', 'run', '--max-evaluations', '30');
  rmSync(join(path, 'held'));
  void node(
    'hold.cjs',
    'scanner',
    '4500',
    'run/events.jsonl',
    'run/journal.bin',
    'run/state.bin',
    'p.ceopt.ts',
  );
  await waitFor('held');
  await expectWhole(path, await ceopt('resume', 'run', '--json', '--max-evaluations', '40'));
  expect(read('calls')).toHaveLength(40);
});

test('a run has one writer, and is free once that is killed, even if its number is used again', async () => {
  const { ceopt, node, kill, write, waitFor, read, path } = lockable();
  const first = ceopt(...RUN);
  await waitFor('calls');
  const { pid } = JSON.parse(read('run/run.json'));
  const refusal = { status: 2, stderr: expect.stringContaining(`process ${pid}`) };
  expect(await ceopt('resume', 'run')).toMatchObject(refusal);
  await Promise.all([kill(pid), first]);

  const lock = `run/${readdirSync(join(path, 'run')).find((name) => name.endsWith('.lock'))}`;
  void node(
    '-e',
    "fs.writeFileSync('n', '' + process.pid); fs.renameSync('n', 'other'); setInterval(Date, 1e3)",
  );
  await waitFor('other');
  write(lock, read(lock).replace(`"pid":${pid}`, `"pid":${read('other')}`));
  write('held');
  write('quick');
  await expectWhole(path, await ceopt('resume', 'run', '--json'));
  expect((await ceopt('clean', 'run', '--all')).status).toBe(0);
  expect(readdirSync(path)).not.toContain('run');
});
