import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changesSince } from '../../../src/runner/store/changes.js';
import { listRuns, renameRun } from '../../../src/runner/store/read.js';
import { firstFormat, open } from './support.js';

function edit(path: string, change: (text: string) => string) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

test('runs of format 1 open whole', async () => {
  const folder = firstFormat();
  const tank = await open(folder, 'runs/tank');
  expect(tank).toMatchObject({
    file: join(folder, 'tank.ceopt.ts'),
    name: 'First try',
    damage: undefined,
    header: {
      seed: 7,
      state: 'ended',
      options: { maxIterations: 3 },
      headline: { value: 26.56131055049439 },
    },
    events: [
      { start: { name: 'Cheapest tank', labels: ['radius', 'height'], settings: { MinFval: -Infinity } } },
      { best: { evaluations: 277 } },
      { result: { x: { radius: 1.2770041224066064, height: 2.0333719327178845 }, CEstr: { Fcount: 300 } } },
    ],
  });
  expect(tank.rows.map((row) => row.gamma)).toEqual([
    34.55945765043928, 39.833861024197766, 34.473940826257014,
  ]);

  const wide = await open(folder, 'runs/wide');
  expect([wide.damage, wide.rows.length, wide.rows[2].xbest[16]]).toEqual([
    undefined,
    3,
    0.13318569796121546,
  ]);
  expect(wide.events.at(-1)).toMatchObject({ result: { x: { k: wide.rows[2].xbest } } });
});

test('so do their pictures, and estimates', async () => {
  const folder = firstFormat();
  const firstScene = { iteration: 1, eliteCount: 2, mean: [0.3972571641580474, 0] };
  expect(await open(folder, 'runs/drawn')).toMatchObject({
    damage: undefined,
    events: [
      { start: { variables: [{ lower: [0], upper: [1] }, { choices: ['tin', 'zinc'] }] } },
      { best: { x: { metal: 'tin' } } },
      { scene: firstScene },
      { portrait: { inequalities: [-0.0010507786080172776], picture: { bars: [{ label: 'a' }] } } },
      { scene: { iteration: 2 } },
      { result: { value: 3.2510507786080174 } },
    ],
  });
  const { damage, events, header } = await open(folder, 'runs/tail');
  expect([damage, header.headline.probability]).toEqual([undefined, 0.0012935110296200274]);
  expect(events).toMatchObject([
    { start: { level: 3 } },
    { type: 'estimating' },
    { estimate: { interval: [0.0012063745522351513, 0.0013869413779067532] } },
  ]);
});

test.each([
  ['stopped', 'stopped', 160, 113.39466476725399],
  ['killed', 'interrupted', 121, 4.500000006107148],
  ['extended', 'ended', 250, 4.500000001688466],
])('so does a run that was %s', async (name, state, evaluations, value) => {
  const { damage, header, events, rows } = await open(firstFormat(), 'runs', name);
  expect([damage, header.state, header.headline.evaluations]).toEqual([undefined, state, evaluations]);
  expect(events.findLast(({ type }) => type === 'best')).toMatchObject({ best: { value } });
  expect(rows.map(({ iteration }) => iteration)).toEqual(rows.map((_, index) => index + 1));
  expect(rows.length).toBeGreaterThan(5);
});

test('damaged and newer runs say so, and hide no others', async () => {
  const runs = join(firstFormat(), 'runs');
  for (const unfinished of ['killed', 'stopped']) rmSync(join(runs, unfinished), { recursive: true });
  const spoil = (name: string, change: (text: string) => string) => {
    cpSync(join(runs, 'tank'), join(runs, name), { recursive: true });
    edit(join(runs, name, 'run.json'), change);
  };
  spoil('a', (text) => text.slice(0, 40));
  spoil('b', () => '{ "format": 2 }');
  spoil('c', (text) => text.replace('"ended"', '5'));
  spoil('d', () => 'null');
  mkdirSync(join(runs, 'e'));
  writeFileSync(join(runs, '.DS_Store'), '');
  const listed = (await listRuns(runs)).map((run) => ('fault' in run ? run.fault : run.header.state));
  expect(listed).toEqual([
    expect.stringContaining('not JSON'),
    expect.stringMatching(/format 2, from a newer release/),
    expect.stringContaining('state is missing or wrong'),
    expect.stringContaining('damaged'),
    'ended',
    'It has no run.json.',
    'ended',
    'ended',
    'ended',
    'ended',
  ]);
});

test.each<[string, (text: string) => string, number, RegExp | undefined]>([
  ['cut short', (text) => text.slice(0, -30), 3, /cut short/],
  ['emptied', () => '', 0, /cut short/],
  ['spoilt in the middle', (text) => text.replace('"gamma"', '\0\0\0'), 2, /damaged at line 2\./],
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n'), 3, undefined],
  ['with an event from a later release', (text) => `{"type":"new","seconds":0}\n${text}`, 3, undefined],
])('events %s give what is left', async (_, change, rowCount, message) => {
  const run = join(firstFormat(), 'runs/tank');
  edit(join(run, 'events.jsonl'), change);
  const { rows, damage } = await open(run);
  expect([rows.length, damage]).toEqual([rowCount, message && expect.stringMatching(message)]);
});

test('a run whose writer has died is interrupted, and half a last line is no damage', async () => {
  const run = join(firstFormat(), 'runs/tank');
  edit(join(run, 'run.json'), (text) => text.replace('"ended"', '"running","pid":2147483647'));
  edit(join(run, 'events.jsonl'), (text) => text.slice(0, -30));
  expect(await open(run)).toMatchObject({ header: { state: 'interrupted' }, damage: undefined });
  rmSync(join(run, 'events.jsonl'));
  expect((await open(run)).damage).toContain('cannot be read');
});

test('a change to an imported helper is noticed, and one of line ends is not', async () => {
  const folder = firstFormat();
  const { file, header } = await open(folder, 'runs/wide');
  const changed = () => changesSince({ file, header });
  edit(file, (text) => text.replace(/\r?\n/g, '\r\n'));
  expect(await changed()).toEqual([]);
  appendFileSync(join(folder, 'floor.ts'), '// edited');
  expect(await changed()).toEqual(['floor.ts']);
  rmSync(file);
  expect(await changed()).toEqual(['floor.ts', 'wide.ceopt.ts']);
});

test('a run is named, and unnamed', async () => {
  const run = join(firstFormat(), 'runs/wide');
  await renameRun(run, ' Ünï <b> ');
  expect((await open(run)).name).toBe('Ünï <b>');
  await renameRun(run, '');
  expect((await open(run)).name).toBeUndefined();
});
