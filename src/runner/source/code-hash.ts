import { createHash } from 'node:crypto';
import { decodeText } from '../../system/decode.js';
import { pythonCode } from './python.js';

/** Parsing takes up to a second for each megabyte, and larger files are seldom written by hand. */
const MOST_BYTES = 2 ** 20;
const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/i;
const PYTHON = /\.pyw?$/i;
const JSON_FILE = /\.json$/i;

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Whether comments and layout can be told from the rest of this file. */
export function isCode(path: string, size: number): boolean {
  return size <= MOST_BYTES && (SCRIPT.test(path) || PYTHON.test(path) || JSON_FILE.test(path));
}

/** A hash that comments and layout do not alter, nor types and a problem's options. Nothing, where it has none. */
export async function hashCode(
  bytes: Uint8Array,
  path: string,
  isProblem: boolean,
): Promise<string | undefined> {
  if (!isCode(path, bytes.length)) return undefined;
  const text = decodeText(bytes);
  if (SCRIPT.test(path)) return (await import('./syntax/syntax-hash.js')).hashSyntax(text, path, isProblem);
  try {
    const code = PYTHON.test(path) ? pythonCode(text) : compactJson(text);
    return code && sha256(code);
  } catch {
    return undefined;
  }
}

/** Loads the parser and tries it, for a process that has time to spare. */
export async function prepareParser(): Promise<void> {
  const sample = `import { defineProblem, real } from 'ceopt'; // V8 compiles each part of the parser on first use.
    const data: number[] = [1, -2.5];
    function f(a: number, { b }: { b: number }): number {
      let sum = 0;
      for (const y of data) if (y > 0) sum += (a * Math.exp(y / b)) ** 2;
      return data.map((y, i) => (i ? y : data[i])).length + sum;
    }
    export default defineProblem({ variables: { a: real(0, 1) }, objective: (x) => f(x.a, x), options: {} });`;
  await hashCode(Buffer.from(sample), 'sample.ts', true).catch((): void => {});
}

/** Numbers stay as they are spelt, since a program in another language may tell 1 from 1.0. */
function compactJson(text: string): string {
  JSON.parse(text);
  return text.replace(/("(?:\\.|[^\\"])*")|\s+/g, '$1');
}
