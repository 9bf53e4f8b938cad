/** CPU time and memory of the default method on a trivial objective. With --peers, beside two CMA-ES programs. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { optimize, real } from 'ceopt';
import { ONE_THREAD, PYTHON, peerFile, requirePython } from './peers/python.js';
import { bowl } from './problems/functions.js';
import { cpuTime } from './support/measure.js';
import { figure, printTable } from './support/report.js';

interface Cost {
  microseconds: number;
  megabytes: number;
}

/** In a fresh process, so that warming up counts and memory is this run's alone. */
function ours(n: number, evaluations: number): Cost {
  const call = [...process.execArgv, fileURLToPath(import.meta.url), '--one', String(n), String(evaluations)];
  return JSON.parse(execFileSync(process.execPath, call, { encoding: 'utf8' }));
}

async function measureHere(size: number, maxEvaluations: number): Promise<Cost> {
  const time = await cpuTime(() =>
    optimize({ variables: real(-5, 5, { size }), objective: bowl }, { seed: 1, maxEvaluations }),
  );
  return { microseconds: time / maxEvaluations, megabytes: process.resourceUsage().maxRSS / 1024 };
}

function compareWithPeers(): void {
  requirePython();
  const folder = mkdtempSync(join(tmpdir(), 'ceopt-pagmo-'));
  const pagmo = join(folder, 'pagmo');
  // Debian: apt-get install g++ libpagmo-dev libeigen3-dev
  execFileSync('g++', [
    '-O2',
    '-std=c++17',
    '-I/usr/include/eigen3',
    peerFile('pagmo_time.cpp'),
    '-o',
    pagmo,
    '-lpagmo',
    '-lboost_serialization',
  ]);
  const rows = [
    [10, 1e6, 1e5],
    [10, 1e7, 1e5],
    [100, 5e5, 2e4],
  ].map(([n, evaluations, peerEvaluations]) => {
    const peer = (program: string, ...first: string[]): number =>
      Number(execFileSync(program, [...first, String(n), String(peerEvaluations)], { env: ONE_THREAD }));
    const { microseconds } = ours(n, evaluations);
    const times = [peer(pagmo), peer(PYTHON, peerFile('cmaes_time.py'))];
    return [
      n,
      evaluations.toLocaleString('en'),
      figure(microseconds),
      ...times.flatMap((time) => [figure(time), figure(microseconds / time, 2)]),
    ];
  });
  rmSync(folder, { recursive: true });
  printTable(
    'CPU time, µs an evaluation',
    ['n', 'our run', 'CE Workbench', 'pagmo CMA-ES', 'ratio', 'Python `cmaes`', 'ratio'],
    rows,
  );
}

const [mode, ...numbers] = process.argv.slice(2);
if (mode === '--one') console.log(JSON.stringify(await measureHere(Number(numbers[0]), Number(numbers[1]))));
else if (mode === '--peers') compareWithPeers();
else {
  const rows = [
    [10, 1e6],
    [10, 1e7],
    [1000, 1e5],
    [1000, 1e6],
  ].map(([n, evaluations]) => {
    const { microseconds, megabytes } = ours(n, evaluations);
    return [n, evaluations.toLocaleString('en'), figure(microseconds), Math.round(megabytes)];
  });
  printTable('Growth with the length of a run', ['n', 'evaluations', 'µs an evaluation', 'peak MB'], rows);
}
