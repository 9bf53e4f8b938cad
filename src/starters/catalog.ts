import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PROBLEM_SUFFIX } from '../protocol/problem-file.js';

/** A template or an example that a new problem can start from. */
export interface Starter {
  /** What `ceopt init` calls it. */
  name: string;
  title: string;
  group: string;
  summary: string;
  file: string;
}

const TEMPLATES: [name: string, title: string][] = [
  ['function', 'Minimize a function'],
  ['fit', 'Fit a model to my data'],
  ['design', 'Design under constraints'],
  ['order', 'Choose and order'],
  ['program', 'Call a Python program'],
  ['failure', 'Estimate a failure probability'],
];

export function withSuffix(name: string): string {
  return name.trim().replace(/(\.ceopt)?(\.ts)?$/, '') + PROBLEM_SUFFIX;
}

/** Each file's first line is a comment that sums it up. */
function summaryOf(file: string): string {
  return readFileSync(file, 'utf8')
    .split(/\r?\n/, 1)[0]
    .replace(/^\/\/ /, '');
}

/** The templates, and then the gallery by folder. `root` is the package's or the extension's folder. */
export function listStarters(root: string): Starter[] {
  const templates = TEMPLATES.map(([name, title]): Starter => {
    const file = join(root, 'media', 'templates', `${name}.ts`);
    return { name, title, group: 'templates', summary: summaryOf(file), file };
  });
  const examples = readdirSync(join(root, 'examples'), { recursive: true, encoding: 'utf8' })
    .filter((path: string): boolean => path.endsWith(PROBLEM_SUFFIX) && !/(^|[\\/])\./.test(path))
    .map((path: string): Starter => {
      const name = basename(path, PROBLEM_SUFFIX);
      const file = join(root, 'examples', path);
      const group = dirname(path) === '.' ? 'examples' : `examples: ${dirname(path)}`;
      return { name, title: name, group, summary: summaryOf(file), file };
    })
    .sort((a: Starter, b: Starter): number => a.group.localeCompare(b.group) || a.name.localeCompare(b.name));
  return [...templates, ...examples];
}
