import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { optimize, real } from '../../src/index.js';
import { formatNumber } from '../../src/protocol/format.js';
import { GATED_BOWL, HANGING, writeFiles } from './problems.js';
import { expectEvaluations, expectRows, makeFolder, sharedWindow, textOf } from './support.js';

/** The children, spare ones included, and their compilers. */
function extensionProcesses() {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' }).split('\n');
  return lines.filter((line) => line.includes(join(inject('server').extensionFolder, 'dist')));
}

const folder = makeFolder({
  'bowl.ceopt.ts': GATED_BOWL,
  gate: '2',
  'notes.txt': '',
  'first/hang.ceopt.ts': HANGING,
  'second/again.ceopt.ts': HANGING,
});
const window = await sharedWindow({ folder });

test('the run shows again, whole, after the panel is hidden, moved or closed, and resumes after a reload', async () => {
  const tab = window.page.locator('.part.editor').getByRole('tab', { name: /CE Workbench/ });
  const allow = (iterations: number) => writeFiles(folder, { gate: String(iterations) });
  await window.optimize('bowl.ceopt.ts');
  await expectRows(window, 2);

  await tab.click();
  await window.openFile('notes.txt');
  await window.page.locator('iframe.webview').waitFor({ state: 'hidden' });
  allow(4);
  await tab.click();
  await expectRows(window, 4);
  await expectEvaluations(window, 201);

  await window.command('View: Move Editor into Next Group');
  await expect.poll(() => window.page.locator('.editor-group-container').count()).toBe(3);
  allow(6);
  await expectRows(window, 6);

  await tab.click({ button: 'middle' });
  await window.page.locator('iframe.webview').waitFor({ state: 'detached' });
  allow(12);
  await window.command('CE: Show workbench');
  await expectRows(window, 12);
  await expectEvaluations(window, 601);
  const best = await textOf(window, '.best-value');
  await window.lens(`Best so far ${formatNumber(Number(best))}`).waitFor();

  await window.reload();
  await window.status('Interrupted');
  await expectRows(window, 12);
  await expectEvaluations(window, 601);
  expect(await textOf(window, '.best-value')).toBe(best);

  allow(Number.POSITIVE_INFINITY);
  await window.dashboard.getByRole('button', { name: 'Resume' }).click();
  await window.status(/Converged|Ended/);
  const uninterrupted = await optimize(
    {
      variables: { a: real(-5, 5), b: real(-5, 5) },
      objective: ({ a, b }) => 3 + (a - 1) ** 2 + (b + 2) ** 2,
    },
    { method: 'classic', seed: 1, sampleSize: 100 },
  );
  expect(await textOf(window, '.best-value')).toBe(formatNumber(uninterrupted.value, 10));
  expect(await textOf(window, '.effort')).toContain(`${uninterrupted.iterations} iterations`);
  expect(readdirSync(join(folder, '.ceopt/runs'))).toHaveLength(1);
  await expectRows(window, Number(/(\d+) iterations/.exec(await textOf(window, '.effort'))?.[1]));
  const [answer, history] = [await textOf(window, '.answer'), await textOf(window, '.history .note')];
  await window.reload();
  await window.status(/Converged|Ended/);
  expect(await textOf(window, '.answer')).toBe(answer);
  await expect.poll(() => textOf(window, '.history .note')).toBe(history);
});

test('Stop ends an endless loop and keeps the best, and closing the window leaves no process', async () => {
  await window.optimize('hang.ceopt.ts');
  await expect.poll(() => existsSync(join(folder, 'first/hanging'))).toBe(true);
  await window.lens(/Best so far 7$/).waitFor();
  await window.lens('Stop').click();
  await window.status('Ended');
  expect(await textOf(window, '.best-value')).toBe('7');
  expect(await textOf(window, '.ending')).toMatch(/^Stopped/);

  await window.command('CE: Optimize problem…');
  await window.choice('again.ceopt.ts').click();
  await expect.poll(() => existsSync(join(folder, 'second/hanging'))).toBe(true);
  expect(extensionProcesses()).not.toEqual([]);
  await window.close();
  await expect.poll(extensionProcesses).toEqual([]);
});
