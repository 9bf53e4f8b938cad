import { expect, test } from 'vitest';
import { bowl, problem } from './problems.js';
import { makeFolder, sharedWindow } from './support.js';

const folder = makeFolder({
  'typo.ceopt.ts': problem('({ a }) => a +* 2'),
  'invalid.ceopt.ts': problem('({ a }) => a', { options: 'Nsamp: 9' }),
  'pump #1.ceopt.ts': problem('({ a }) => flow(a)', { head: "import { flow } from './flow';" }),
  'flow.ts': `export function flow(a: number) {
  const doubled = 2 * a;
  if (a > 4) throw new Error('pump ran dry');
  return doubled;
}
`,
  'bowl.ceopt.ts': bowl(3).replace(/=> (3 .*),/, '=> {\n    return $1;\n  },'),
  'tail.ceopt.ts': `import { defineRareEvent, normal } from 'ceopt';
export default defineRareEvent({
  inputs: { z: normal(0, 1) },
  performance: ({ z }) => z,
  level: 5,
  options: { seed: 1, maxEvaluations: 20_000 },
});
`,
});
const window = await sharedWindow({ folder });
const { page } = window;
const marker = (text: RegExp) => page.locator('.markers-panel .monaco-list-row', { hasText: text });
const topFrame = page.locator('.debug-call-stack .stack-frame').first();

async function shownValue(name: string) {
  const row = page.locator('.debug-variables .monaco-list-row', { hasText: new RegExp(`^${name} =`) });
  return Number(await row.first().locator('.value').innerText());
}

test('compile errors, invalid problems and exceptions are in the Problems panel at their line', async () => {
  await window.optimize('typo.ceopt.ts');
  await window.command('Problems: Focus on Problems View');
  await marker(/Unexpected "\*".*CE Workbench.*\[Ln 5, Col 28\]/).waitFor();
  await window.optimize('invalid.ceopt.ts');
  await marker(/Nsamp.*sampleSize.*CE Workbench.*\[Ln 6, Col 42\]/).waitFor();
  await window.optimize('pump #1.ceopt.ts');
  await marker(/pump ran dry.*CE Workbench.*\[Ln 3, /).waitFor();

  await window.openFile('typo.ceopt.ts');
  await page.keyboard.type(' ');
  await marker(/Unexpected "\*".*CE Workbench/).waitFor({ state: 'detached' });
  expect(await marker(/CE Workbench/).count()).toBe(2);
});

test("Debug stops at the user's breakpoint in a helper, on the point that threw", async () => {
  const message = await marker(/pump ran dry/).innerText();
  const thrownAt = Number(/a: ([\d.]+)/.exec(message)?.[1]);
  await marker(/pump ran dry/).dblclick();
  await page
    .locator('.statusbar')
    .getByText(/^Ln 3,/)
    .waitFor();
  await window.command('Debug: Toggle Breakpoint');
  await window.command('View: Focus First Editor Group');
  await window.openFile('pump #1.ceopt.ts');
  await window.lens('Debug').click();

  await expect.poll(() => topFrame.textContent()).toMatch(/flow\.ts.*3:/);
  expect(await shownValue('a')).toBe(thrownAt);
  expect(await shownValue('doubled')).toBe(2 * thrownAt);
  await window.command('Debug: Continue');
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
});

test("with that breakpoint deactivated, Debug stops in the objective, on the point of the table's chosen row", async () => {
  await window.command('Toggle Activate Breakpoints');
  const list = window.dashboard.locator('.evaluation-list');
  await list.getByText(/^Evaluation \d+ failed: pump ran dry/).waitFor();
  await list.locator('.scroller').press('Home');
  await list.getByText(/^Evaluation 1 gave/).waitFor();
  const chosen = Number(await list.locator('tr[aria-current] .x').first().getAttribute('title'));
  await list.getByRole('button', { name: 'Debug this point' }).press('Enter');
  await expect.poll(() => topFrame.textContent()).toMatch(/objective.*pump #1\.ceopt\.ts.*5:/);
  expect(await shownValue('a')).toBe(chosen);
  await window.command('Debug: Continue');
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  await window.command('Toggle Activate Breakpoints');
});

test('with no breakpoint in the problem, Debug stops at the first line of the objective, on the best point', async () => {
  await window.optimize('bowl.ceopt.ts');
  await window.lens('Best 3 at').waitFor();
  await window.lens('Debug').click();
  await expect.poll(() => topFrame.textContent()).toMatch(/objective.*bowl\.ceopt\.ts.*6:/);
  expect(await shownValue('a')).toBeCloseTo(1, 2);
  expect(await shownValue('b')).toBeCloseTo(-2, 2);
  await window.command('Debug: Continue');
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
});

test('a rare event has an Estimate lens, which then gives the probability', async () => {
  await window.openFile('tail.ceopt.ts');
  await window.lens('Estimate').click();
  const text = await window.lens(/^Probability \d/).innerText();
  // P(Z ≥ 5) is 2.8665e-7.
  expect(Number(/[\d.]+e-7/.exec(text)?.[0]) / 2.8665e-7).toBeCloseTo(1, 0.7);
  await window.showRuns();
  await window.entry(/P ≈ [23]\.?\d*e-7 · ended/).waitFor();
});
