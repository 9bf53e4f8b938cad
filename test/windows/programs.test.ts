import { expect, test } from 'vitest';
import { expectNothingLeft, resultOf, SMALL, windowsFolder } from './support.js';

/** A batch file starts the simulator, which is then a grandchild. It decodes its input as Python does there. */
function simulator(body: string, call = `'cmd', ['/c', 'sim.bat']`) {
  const definition = `{ variables: { länge: real(-10, 10) }, objective: program(${call}) }`;
  const imports = `import { optimize, real } from 'ceopt'; import { program } from 'ceopt/toolkit';`;
  return windowsFolder({
    'sim.bat': '@C:\\node\\node.exe sim.cjs %*\r\n',
    'sim.cjs': `const fs = require('fs');
      const isFirst = (name) => !fs.existsSync(name) && (fs.writeFileSync(name, String(process.pid)), true);
      // Unlike most programs, it does not end with its input.
      setInterval(() => {}, 1000);
      require('readline').createInterface({ input: process.stdin.setEncoding('latin1') }).on('line', (line) => {
        const { x, id } = JSON.parse(line); ${body};
        console.log(JSON.stringify({ id, value: Math.abs(x.länge) }));
      });`,
    'p.ceopt.ts': `${imports} export default ${definition};`,
    'library.mjs': `${imports} import { writeFileSync } from 'node:fs';
      writeFileSync('library.pid', String(process.pid));
      console.log(JSON.stringify(await optimize(${definition}, JSON.parse(process.argv[2]))));`,
  });
}
const HANG = `if (isFirst('hung')) for (;;);`;
const RUN = ['run', 'p.ceopt.ts', '--json', '--out', 'run', ...SMALL];

test("a batch file's simulator ends at the timeout, and the next one with the run", async () => {
  const checkFirst = `else if (isFirst('checked')) { try { process.kill(+fs.readFileSync('hung'), 0); isFirst('outlived') } catch {} }`;
  const { ceopt, has } = simulator(`${HANG} ${checkFirst}`);
  const ended = await ceopt(...RUN, '--workers', '1', '--evaluation-timeout', '10');
  expect(resultOf(ended)).toMatchObject({ evaluations: 20, failedEvaluations: 1 });
  expect([has('checked'), has('outlived')]).toEqual([true, false]);
  await expectNothingLeft();
});

test.each([
  ['Stop', '0'],
  ['Stop', '2'],
  ['a kill', '0'],
  ['a kill', '2'],
])('it ends at %s, with %s workers', async (how, workers) => {
  const { ceopt, waitFor, kill, read } = simulator(HANG);
  const command = ceopt(...RUN, '--workers', workers);
  await waitFor('hung');
  if (how === 'Stop') command.pressCtrlC();
  else await kill(JSON.parse(read('run/run.json')).pid);
  await command;
  await expectNothingLeft();
});

test('in the library it ends at the timeout, and when the calling process is killed', async () => {
  const timed = simulator(HANG).node('library.mjs', '{ "maxEvaluations": 5, "evaluationTimeout": 10 }');
  expect(resultOf(await timed)).toMatchObject({ evaluations: 5, failedEvaluations: 1 });
  await expectNothingLeft();

  const { node, waitFor, kill, read } = simulator(HANG);
  const killed = node('library.mjs', '{}');
  await waitFor('hung');
  await Promise.all([kill(read('library.pid')), killed]);
  await expectNothingLeft();
});

test('what a problem starts for itself ends with its worker too', async () => {
  const { ceopt, write, waitFor } = simulator('', `'unused'`);
  write('hang.bat', `@C:\\node\\node.exe -e "require('fs').writeFileSync('hung', ''); for (;;);"\r\n`);
  write(
    'p.ceopt.ts',
    `import { execSync } from 'node:child_process'; import { real } from 'ceopt';
    export default { variables: real(0, 1), objective: () => Number(execSync('hang.bat')) };`,
  );
  const command = ceopt(...RUN, '--workers', '1');
  await waitFor('hung');
  command.pressCtrlC();
  await command;
  await expectNothingLeft();
});

test('a program that aborts, or dies of an exception, fails one evaluation', async () => {
  const body = `if (isFirst('aborted')) process.abort();
    if (isFirst('faulted')) process.exit(0xc0000005 | 0);
    if (isFirst('C abort')) process.exit(3)`;
  const ended = await simulator(body, `process.execPath, ['sim.cjs']`).ceopt(...RUN, '--workers', '0');
  expect(resultOf(ended)).toMatchObject({ evaluations: 20, failedEvaluations: 3 });
  expect(ended.stderr).toMatch(/status 134.*0xC0000005 \(access violation\).*abort\(\)/s);
});

test('a batch file can be the command, and gets its arguments as they are', async () => {
  const args = ['plain', 'two words', 'a&b|c>d', 'C:\\a b\\', ''];
  const call = `new URL('sim.bat', import.meta.url), ${JSON.stringify(args)}`;
  const { ceopt, read } = simulator(`fs.writeFileSync('args', JSON.stringify(process.argv.slice(2)))`, call);
  expect(resultOf(await ceopt(...RUN, '--workers', '0'))).toMatchObject({ failedEvaluations: 0 });
  expect(JSON.parse(read('args'))).toEqual(args);
  await expectNothingLeft();
});

test.each([
  [`'sim.cjs'`, 'Give a script to its interpreter'],
  [`'sim'`, 'needs its .bat or .cmd'],
  [`'sim.bat', ['say "hi"']`, 'cannot hold a quote'],
])('program(%s) says why it cannot start', async (call, advice) => {
  const { status, stderr } = await simulator('', call).ceopt(...RUN, '--workers', '0');
  expect([status, stderr]).toEqual([1, expect.stringContaining(advice)]);
});

test('a run is out of date once its batch file or data changes, but not by its log or a comment', async () => {
  const { ceopt, read, write } = windowsFolder({
    'p.ceopt.ts': `import { real } from 'ceopt'; import { program, readTable } from 'ceopt/toolkit';
      readTable('data\\\\..\\\\TABLE.csv');
      export default { variables: real(0, 1), objective: program('sim.bat', ['log.txt']) };`,
    'table.csv': 'a\r\n1\r\n',
    'log.txt': 'earlier',
    'sim.bat': '@C:\\node\\node.exe sim.cjs %*\r\n',
    'sim.cjs': `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      require('fs').appendFileSync(process.argv[2], line);
      console.log(JSON.stringify({ id: JSON.parse(line).id, value: 1 }));
    });`,
  });
  resultOf(await ceopt(...RUN, '--workers', '0'));
  write('p.ceopt.ts', `${read('p.ceopt.ts')} // a comment`);
  write('table.csv', 'a\r\n2\r\n');
  write('sim.bat', `${read('sim.bat')}@exit 0\r\n`);
  expect(await ceopt('resume', 'run')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('out of date: TABLE.csv and sim.bat have changed'),
  });
});
