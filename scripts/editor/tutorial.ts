import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../build/bundle.js';

/** The tutorial's text, its files as a reader first saves them, and its problem once mended. */
export function readTutorial(): { text: string; files: Record<string, string>; mended: string } {
  const text = readFileSync(join(root, 'docs/tutorial.md'), 'utf8').replaceAll('\r\n', '\n');
  const block = (language: string): string => text.split(`\`\`\`${language}\n`)[1].split('```')[0];
  const [, before, after] = /Change `(.+?)` to `(.+?)`/.exec(text) as RegExpExecArray;
  const files = { 'coffee.csv': block('csv'), 'coffee.ceopt.ts': block('ts') };
  return { text, files, mended: block('ts').replace(before, after) };
}
