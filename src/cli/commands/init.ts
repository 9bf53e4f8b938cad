import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { nearestName } from '../../problem/nearest.js';
import { listStarters, type Starter, withSuffix } from '../../starters/catalog.js';
import { copyStarter } from '../../starters/copy.js';
import { print } from '../output/terminal.js';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('start a problem from a template or an example, with its helpers and data')
    .argument('[name]', 'what to start from; without it, they are listed')
    .argument('[path]', 'the new file, or a folder for it', '.')
    .action(init);
}

function init(name: string | undefined, path: string, _: unknown, command: Command): void {
  // The command is bundled into dist.
  const starters = listStarters(fileURLToPath(new URL('..', import.meta.url)));
  if (name === undefined) {
    print(`${listing(starters)}\nStart from one with: ceopt init NAME [PATH]`);
    return;
  }
  const starter = starters.find((each: Starter): boolean => each.name === name);
  if (!starter) {
    const nearest = nearestName(
      name,
      starters.map((each: Starter): string => each.name),
    );
    command.error(
      `error: there is no template or example "${name}". Did you mean "${nearest}"? "ceopt init" lists them.`,
    );
  }
  const isFolder = /[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
  const target = isFolder ? join(path, withSuffix(name)) : withSuffix(path);
  if (existsSync(target)) command.error(`error: ${target} already exists. Give another path.`);
  try {
    for (const file of copyStarter(starter.file, target)) print(`Wrote ${file}`);
  } catch (error) {
    command.error(`error: could not write ${target}: ${(error as Error).message}`);
  }
  print(`Run it with: ceopt run ${/\s/.test(target) ? `"${target}"` : target}`);
}

function listing(starters: Starter[]): string {
  const width = Math.max(...starters.map(({ name }: Starter): number => name.length));
  const lines = starters.map(({ name, group, summary }: Starter, i: number): string => {
    const heading = group === starters[i - 1]?.group ? '' : `${i > 0 ? '\n' : ''}${group}\n`;
    return `${heading}  ${name.padEnd(width)}  ${summary}\n`;
  });
  return lines.join('');
}
