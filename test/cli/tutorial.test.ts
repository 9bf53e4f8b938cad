import { expect, test } from 'vitest';
import { readTutorial } from '../../scripts/editor/tutorial.js';
import { workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

const ceopt = builtCommand();

test('the tutorial gives the figures that it says it does', async () => {
  const { text, files, mended } = readTutorial();
  const folder = workspace({ ...files, 'mended.ceopt.ts': mended });
  const solve = async (file: string) =>
    JSON.parse((await ceopt(folder, 'run', file, '--json', '--seed', '1')).stdout);
  const prose = text.replace(/\s+/g, ' ');

  const first = await solve('coffee.ceopt.ts');
  expect(first.x.tau).toBeCloseTo(10);
  expect(prose).toContain(`The best value is about ${first.value.toFixed(1)} degrees`);

  const { value, x } = await solve('mended.ceopt.ts');
  const [start, room, tau] = [x.start, x.room, x.tau].map((figure) => figure.toFixed(1));
  expect(prose).toContain(
    `about ${value.toFixed(2)} degrees, with \`start\` = ${start}, \`room\` = ${room} and \`tau\` = ${tau}`,
  );
});
