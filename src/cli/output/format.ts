import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { inspect } from 'node:util';
import { formatFailedPoint, shorten } from '../../protocol/format.js';
import type { Constraints, Estimate, Failure, Summary } from '../../protocol/index.js';
import { decodeText } from '../../system/decode.js';
import { printable, printableName } from '../../system/printable.js';

/** Keeps a result within a screen. `--json` has everything. */
const SHOWN_ITEMS = 20;
/** A longer line of source would wrap, and the mark below it would point at nothing. */
const LONGEST_QUOTED_LINE = 200;
const LONGEST_POINT = 2000;

export function formatNumber(value: number, digits = 10): string {
  return String(Number(value.toPrecision(digits)));
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function formatEvaluations({
  evaluations,
  failedEvaluations: failed,
}: Pick<Estimate, 'evaluations' | 'failedEvaluations'>): string {
  return formatCount(evaluations) + (failed > 0 ? ` (${formatCount(failed)} failed)` : '');
}

/** `isRepeatable` says that its flags alone decide the run, as they did not change on the way. */
export function formatResult(
  result: Summary,
  name: string | undefined,
  hasFailed: boolean,
  isRepeatable: boolean,
): string {
  const lines = [hasFailed ? 'The best point before the failure:' : result.message, ''];
  if (name) lines.unshift(printableName(name));
  const facts: [string, string][] = [['value', formatMeasured(result)]];
  if (!result.feasible || result.CEstr.isConstrained) {
    const violation = formatNumber(result.violation, 3);
    facts.push(['feasible', `${result.feasible ? 'yes' : 'NO'} (largest violation ${violation})`]);
  }
  const { foundAt, seed, checkEvaluations } = result;
  facts.push(['evaluations', formatEvaluations(result)]);
  if (foundAt !== undefined)
    facts.push([
      'found at',
      foundAt === 0 ? 'a point that was known before' : `evaluation ${formatCount(foundAt)}`,
    ]);
  facts.push(['iterations', formatCount(result.iterations)], ['seed', String(seed)]);
  if (checkEvaluations !== undefined && isRepeatable)
    facts.push(['to repeat', `add --seed ${seed} --check-evaluations ${checkEvaluations}`]);
  const variables = variablesOf(result.x);
  const groups = [variables, facts, constraintsOf(result), variablesOf(result.outputs ?? {})];
  const width = groups
    .flat()
    .reduce((widest: number, [label]: [string, string]): number => Math.max(widest, label.length), 0);
  const align = ([label, text]: [string, string]): string => `  ${label.padEnd(width)}  ${text}`;
  const [, , constraints, outputs] = groups.map((group: [string, string][]): string[] => group.map(align));
  const titled = (title: string, group: string[]): string[] =>
    group.length > 0 ? ['', title, ...group] : [];
  return [
    ...lines,
    ...variables.map(align),
    '',
    ...facts.map(align),
    ...titled('Constraints:', constraints),
    ...titled('Outputs:', outputs),
    ...optimaLines(result),
  ].join('\n');
}

/** Those with names, the violated first where not all can be shown. Others are summed up in the largest violation. */
function constraintsOf({ inequalities, equalities, CEstr }: Summary): [string, string][] {
  const tolerance = Number(CEstr.TolCon);
  const named = (constraints: Constraints = []): [string, number][] =>
    Array.isArray(constraints) ? [] : Object.entries(constraints);
  const all = [
    ...named(inequalities).map(([name, value]) => ({ name, value, rule: '≤ 0', isMet: value <= tolerance })),
    ...named(equalities).map(([name, value]) => ({
      name,
      value,
      rule: '= 0',
      isMet: Math.abs(value) <= tolerance,
    })),
  ];
  if (all.length > SHOWN_ITEMS) all.sort((a, b): number => Number(a.isMet) - Number(b.isMet));
  const shown = all.slice(0, SHOWN_ITEMS).map(({ name, value, rule, isMet }): [string, string] => {
    const state = !isMet
      ? `VIOLATED, must be ${rule}`
      : rule === '≤ 0' && value >= -tolerance
        ? 'at its limit'
        : 'met';
    return [printableName(name), `${formatNumber(value, 4)} (${state})`];
  });
  if (all.length > SHOWN_ITEMS)
    shown.push(['…', `${formatCount(all.length - SHOWN_ITEMS)} more (see --json)`]);
  return shown;
}

function formatMeasured({ value, standardError }: { value: number; standardError?: number }): string {
  if (standardError === undefined) return formatNumber(value);
  if (Number.isNaN(standardError)) return `${formatNumber(value)} (one noisy evaluation)`;
  return `${formatNumber(value)} ± ${formatNumber(standardError, 2)} (standard error)`;
}

function optimaLines({ optima = [] }: Summary): string[] {
  if (optima.length < 2) return [];
  const lines = optima.slice(0, SHOWN_ITEMS).map((optimum): string => {
    const place = variablesOf(optimum.x).map((pair: [string, string]): string => pair.join(' = '));
    return `  ${formatMeasured(optimum)}  at  ${place.join(', ')}`;
  });
  if (optima.length > SHOWN_ITEMS) lines.push(`  … ${optima.length - SHOWN_ITEMS} more (see --json)`);
  return ['', `${optima.length} distinct optima:`, ...lines];
}

/** In the `file:line:column: error:` form that terminals and editors turn into a link. */
export function formatFailure(failure: Failure): string {
  const { kind, message, file, line, column, stack } = failure;
  const place = [file && shortPath(file), line, column].filter(Boolean).join(':');
  const lines = [`${place ? `${place}: ` : ''}error: ${message}`];
  // Other messages have the point in them.
  if (kind === 'crash' && failure.x !== undefined)
    lines.push(`It was evaluating ${shorten(formatFailedPoint(failure), LONGEST_POINT)}`);
  if (file && line) lines.push(...quote(file, line, column ?? 1));
  if (stack?.includes('\n')) lines.push(stack.replace(/^/gm, '    '));
  return lines.join('\n');
}

function variablesOf(x: unknown): [string, string][] {
  const isRecord = typeof x === 'object' && x !== null && !Array.isArray(x);
  return Object.entries(isRecord ? x : { x }).map(([name, value]: [string, unknown]): [string, string] => [
    printableName(name),
    formatValue(value),
  ]);
}

function formatValue(value: unknown): string {
  if (typeof value === 'number') return formatNumber(value);
  if (value === undefined) return 'not used';
  if (!Array.isArray(value)) return inspect(value, { breakLength: Infinity });
  const items = value.slice(0, SHOWN_ITEMS).map(formatValue);
  if (value.length > SHOWN_ITEMS)
    items.push(`… ${formatCount(value.length - SHOWN_ITEMS)} more (see --json)`);
  return `[${items.join(', ')}]`;
}

export function shortPath(file: string): string {
  const path = relative(process.cwd(), file);
  return path.startsWith('..') || isAbsolute(path) ? file : path;
}

function quote(file: string, line: number, column: number): string[] {
  try {
    const text = decodeText(readFileSync(file)).split(/\r?\n/)[line - 1];
    if (!text || text.length > LONGEST_QUOTED_LINE) return [];
    return [`    ${text}`, `    ${printable(text.slice(0, column - 1)).replace(/[^\t]/g, ' ')}^`];
  } catch {
    // The file has gone since the run; the message stands without its line.
    return [];
  }
}
