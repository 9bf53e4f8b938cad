import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { buildExtension } from '../../scripts/build/extension.js';
import { buildRunner } from '../../scripts/build/runner.js';
import { PlainPage } from '../../scripts/dashboard/plain-page.js';
import { launchBrowser } from '../../scripts/editor/browser.js';
import { findChromium } from '../../scripts/editor/system-packages.js';
import { built, nativeRunner, PATIENTLY, problemFile } from '../runner/support.js';

const dist = built(buildRunner, buildExtension);
let browser: Browser;

async function open(definition: string, options: object = {}) {
  const page = await browser.newPage({ viewport: { width: 900, height: 2200 } });
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  const host = await new PlainPage(page, nativeRunner(dist)).open(dist);
  const source = `import * as ce from 'ceopt'; export default ${definition};`;
  const run = host.show(problemFile(source), { seed: 1, ...options });
  onTestFinished(async () => {
    run.stop();
    await run.ended;
    const faults = await page.getByText('could not be drawn').allInnerTexts();
    await page.close();
    expect([...errors, ...faults]).toEqual([]);
  });
  const text = (selector: string) => expect.poll(() => page.locator(selector).first().innerText(), PATIENTLY);
  const image = (name: RegExp) => page.getByRole('img', { name });
  return { page, host, run, text, image };
}

const problem = (variables: string, objective: string, rest = '') =>
  `ce.defineProblem({ variables: ${variables}, objective: ${objective}, ${rest} })`;
const PLANE = '{ a: ce.real(-5, 5), b: ce.real(-5, 5) }';

describe.skipIf(!findChromium())('in Chromium', () => {
  beforeAll(async () => {
    browser = await launchBrowser();
  }, 60_000);
  afterAll(() => browser.close());

  test('a zoom, by keys or by dragging, lasts through live updates', async () => {
    const slow =
      'async ({ a }) => { await new Promise((wake) => setTimeout(wake, 10)); return a - performance.now(); }';
    const options = {
      method: 'classic',
      sampleSize: 4,
      workers: 0,
      maxStall: 1e9,
      maxIterations: 1e6,
      injection: 1,
      sigmaTolerance: 1e-300,
    };
    const { page, image } = await open(problem(PLANE, slow), options);
    const plot = image(/^Objective over/);
    const pixels = () =>
      plot.evaluate((canvas) => (canvas as unknown as { toDataURL(): string }).toDataURL());
    const iterations = async () => Number(/\d+/.exec((await plot.getAttribute('aria-label')) ?? '')?.[0]);
    const waitFor = async (more: number) =>
      expect.poll(iterations, PATIENTLY).toBeGreaterThan((await iterations()) + more);
    const reset = page.locator('.objective').getByRole('button', { name: 'Reset zoom' });
    await waitFor(20);
    await plot.press('+');
    await reset.waitFor();
    await waitFor(3);
    const zoomed = await pixels();
    await waitFor(10);
    expect((await pixels()) === zoomed).toBe(true);
    await plot.press('0');
    await reset.waitFor({ state: 'hidden' });

    await plot.hover({ position: { x: 200, y: 100 } });
    await page.mouse.down();
    await plot.hover({ position: { x: 400, y: 100 } });
    await waitFor(3);
    await page.mouse.up();
    await reset.waitFor();
    expect(await page.locator('tr[aria-current]').count()).toBe(0);
  });

  test('the table stays at its end while the rows that it skipped arrive', async () => {
    const options = {
      method: 'classic',
      sampleSize: 10,
      maxIterations: 1500,
      maxStall: 1e9,
      sigmaTolerance: 1e-300,
      injection: 1,
      workers: 0,
    };
    const { text } = await open(problem('ce.real(-5, 5, { size: 50 })', '() => -performance.now()'), options);
    await text('.history .note').toBe('1,500 rows');
    await text('.history tbody tr:last-child .iteration').toBe('1500');
  });

  test('each evaluation shows as it ends, before any iteration has, and names stay text', async () => {
    const objective = `async ({ a }) => {
      const call = (globalThis.calls = (globalThis.calls ?? 0) + 1);
      await new Promise((wake) => setTimeout(wake, call > 6 ? 1e6 : 15));
      if (call === 3) throw new Error('<i>no mesh</i>');
      const value = [9, 1, 0, 1e20, 5, 6][call - 1];
      return { value, inequalities: { '<script>': call === 2 ? 0.5 : -2 }, outputs: { '=1+1': '<b>' + call } };
    }`;
    const options = { method: 'classic', workers: 0, onError: 'skip' };
    const { page, host, text, image } = await open(problem(PLANE, objective), options);
    const cells = (name: string) =>
      expect.poll(() => page.locator(`.evaluation-list td.${name}`).allInnerTexts(), PATIENTLY);
    await cells('outcome').toEqual(['ok', '⚠ infeasible', '× error', 'ok', '★ best', 'ok']);
    await image(/^Objective over 6 evaluations/).waitFor();
    await text('.objective .legend').toMatch(/◆\s*best\s*●\s*evaluation\s*□\s*infeasible point\s*×\s*failed/);
    await text('.objective .note').toContain('1 value off the scale');
    await text('.effort').toMatch(/^6 evaluations · 1 failed · best since evaluation 5 · 0 iterations/);
    await text('.evaluation-detail p').toBe('Evaluation 3 failed: <i>no mesh</i>');
    await text('.slack').toMatch(/<script>\s+2 to spare/);
    await text('dl.outputs').toMatch(/=1\+1\s+<b>5/);
    expect(await page.locator('main :is(script, b), .evaluation-list i').count()).toBe(0);

    await page.getByRole('table').getByRole('button', { name: 'value' }).press('Enter');
    await cells('number').toEqual(['5', '6', '1', '4', '2', '3']);
    await page.getByLabel('Evaluations shown').selectOption('Infeasible');
    await cells('number').toEqual(['2']);
    await page.locator('.evaluation-list .scroller').press('ArrowDown');
    await text('.evaluation-detail p').toBe(
      'Evaluation 2 gave 1, and is infeasible: it misses <script> by 0.5',
    );
    await page.getByRole('button', { name: 'Copy this point' }).press('Enter');
    await expect.poll(() => host.copied[0], PATIENTLY).toMatch(/^const point = \{ a: -?\d/);

    // The last dot is at the right end, and its 6 a little above the middle of 1 to 9.
    await page.getByLabel('Evaluations shown').selectOption('All');
    const { width } = (await image(/^Objective/).boundingBox()) as { width: number };
    await image(/^Objective/).click({ position: { x: width - 20, y: 90 } });
    await text('.evaluation-list tr[aria-current] .number').toBe('6');
  });

  test('a run that is out of date keeps the contours that it has, says so, and measures nothing more', async () => {
    const { page, host, run, text, image } = await open(problem(PLANE, '({ a, b }) => a * a + b'), {
      maxEvaluations: 5000,
    });
    await run.ended;
    await page.locator('.landscape').scrollIntoViewIfNeeded();
    await image(/^Contours and samples/).waitFor();
    const probes = host.probeCount;
    host.link.setChanged('data.csv has changed');
    await text('.landscape .note').toContain('out of date');
    await page.locator('summary', { hasText: 'What matters' }).press('Enter');
    await text('.effects + .probe').toMatch(
      /^⚠ Out of date: data.csv has changed. .* can no longer be measured/,
    );
    expect(host.probeCount).toBe(probes);
    host.link.setChanged(undefined);
    await text('.effects .bars').toMatch(/^b\s+0.5\s+a\s+0.2/);
    expect(
      await page
        .getByText(/out of date/i)
        .filter({ visible: true })
        .count(),
    ).toBe(0);
  });

  test('a slow objective is drawn from a model, and evaluated only on request', async () => {
    const slow = 'async ({ x }) => { await new Promise((wake) => setTimeout(wake, 40)); return x * x; }';
    const { page, host, run, text, image } = await open(problem('{ x: ce.real(-1, 2) }', slow), {
      maxEvaluations: 8,
      workers: 0,
    });
    await run.ended;
    await text('.probe').toMatch(/61 extra evaluations, about/);
    await image(/^A model and the evaluated points over x/).waitFor();
    await text('.landscape .legend').toContain('model ± 2σ');
    expect(host.probeCount).toBe(0);
    await page.getByRole('button', { name: 'Draw the objective' }).press('Enter');
    await image(/^The objective and samples over x/).waitFor();
    await text('.effort').toMatch(/^8 evaluations/);
    await page.getByRole('checkbox', { name: 'Show the model' }).press('Space');
    await text('.landscape .note').toMatch(/^a model, from (\d of )?8 evaluations/);
  });

  test('ten seeds end when another run is shown, even while their section is closed', async () => {
    const { page, host, run, text } = await open(problem(PLANE, '({ a }) => a * a'), { maxEvaluations: 50 });
    await run.ended;
    const signals: AbortSignal[] = [];
    host.runSeed = (_, signal?: AbortSignal) => new Promise(() => signals.push(signal as AbortSignal));
    // By keys, since the landscape may arrive and move the section from under a click.
    const compare = page.locator('summary', { hasText: 'Compare' });
    await compare.press('Enter');
    await page.getByRole('button', { name: 'Run 10 seeds' }).press('Enter');
    await text('.agreement').toContain('Running seed 1 of 10');
    await compare.press('Enter');
    host.show(host.shown.file, { maxEvaluations: 60 });
    await expect.poll(() => signals.map((signal) => signal.aborted), PATIENTLY).toEqual([true]);
  });

  test('bits, choices and tours show their probabilities, and a failing plot its message', async () => {
    const variables = "{ bits: ce.binary(12), '<b>': ce.choice(['=1+1', 'oak']), route: ce.tour(5) }";
    const definition = problem(variables, '(x) => x.bits[0] + x.route[1]', 'plot: () => ({ lines: 3 })');
    const { page, text, image } = await open(definition, { method: 'classic', maxIterations: 9 });
    await image(/by bit and iteration, 12 by 9/).waitFor();
    await page.getByLabel('Variable whose').selectOption('<b>');
    await image(/by value and iteration, 2 by 9/).waitFor();
    await page.getByLabel('Variable whose').selectOption('route');
    await image(/by from and to, 5 by 5/).waitFor();
    await text('.plot-fault').toContain('picture.lines');
  });

  test('a mixture shows its components and every optimum', async () => {
    const himmelblau = '({ a, b }) => (a * a + b - 11) ** 2 + (a + b * b - 7) ** 2';
    const { text } = await open(problem(PLANE, himmelblau), { method: 'mixture' });
    await text('.optima').toMatch(/^4 distinct optima[\s\S]*a: 3, b: 2/);
    await text('.components').toMatch(/at .*\s+\d+%/);
  });

  test('a noisy answer has its standard error', async () => {
    const definition = problem(PLANE, '({ a }, { normal }) => 5 + a * a + normal()', 'noisy: true');
    const { run, text } = await open(definition, { maxEvaluations: 5000 });
    await run.ended;
    await text('.best-value').toMatch(/^[45](\.\d+)? ± 0\.0\d+$/);
  });

  test('a rare event has its estimate, interval and ladder, or else a warning', async () => {
    const event = (inputs: string) =>
      `ce.defineRareEvent({ inputs: { z: ${inputs} }, performance: ({ z }) => z, level: 5 })`;
    const sound = await open(event('ce.normal(0, 1)'), { maxEvaluations: 10_000 });
    await sound.text('.estimate').toMatch(/P\(performance ≥ 5\)\s+2\.\d+e-7\s+95% interval\s+2\.\d+e-7 to /);
    await sound.image(/^Ladder of \d levels/).waitFor();
    const impossible = await open(event('ce.uniform(0, 1)'), { maxEvaluations: 2000 });
    await impossible.text('.advice').toContain('never reached');
    await impossible.text('.estimate').toContain('No estimate');
  });
});
