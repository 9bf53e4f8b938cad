// A run of the first release has no evaluation log, but its history and its scenes hold some of its points.
import { isRecord } from '../../problem/validate.js';
import type { Best, Given, Portrait, Start, VariableInfo } from '../../protocol/index.js';
import type { TimedEvent } from '../store/event-lines.js';
import { replayEvents } from '../store/read.js';

/** Of its constraints only the largest violation was stored. */
export interface HistoryPoint extends Given {
  value: number;
  violation: number;
}

export interface HistoryPoints {
  /** Each once, the best last. A choice is given as its text. */
  points: HistoryPoint[];
  constraintCount: number;
}

export async function readHistoryPoints(folder: string): Promise<HistoryPoints> {
  const flat = new Map<string, { point: number[]; value: number; violation: number }>();
  const add = (point: number[], value: number, violation: number): void => {
    if (Number.isFinite(value)) flat.set(point.join(), { point, value, violation });
  };
  let start: Start | undefined;
  let best: Best | undefined;
  let portrait: Portrait | undefined;
  let isBestPortrayed = false;
  await replayEvents(folder, false, ({ event }: TimedEvent): void => {
    if (event.type === 'start') start = event.start;
    else if (event.type === 'rows') for (const row of event.rows) add(row.xbest, row.Fbest, row.ErrorC);
    else if (event.type === 'best') [best, isBestPortrayed] = [event.best, false];
    else if (event.type === 'portrait') [portrait, isBestPortrayed] = [event.portrait, true];
    else if (event.type === 'scene') {
      const { points, values, violations } = event.scene;
      for (const [i, point] of points.entries()) add(point, values[i], violations[i]);
    }
  });
  const { labels = [], variables = variablesOf(labels, best) } = start ?? {};
  const { inequalities = [], equalities = [] } = portrait ?? {};
  const constraintCount = inequalities.length + equalities.length;
  if (!best) return { points: [], constraintCount };
  const { x, value, violation } = best;
  const isSingle = variables.length === 1 && variables[0].name === 'x' && !Object.hasOwn(Object(x), 'x');
  const points = (variables.length > 0 ? [...flat.values()] : []).flatMap(
    ({ point, ...results }): HistoryPoint[] => {
      const values = variables.map((variable: VariableInfo) => [
        variable.name,
        valueIn(variable, point, labels),
      ]);
      const shaped = isSingle ? values[0][1] : Object.fromEntries(values);
      return JSON.stringify(shaped) === JSON.stringify(x) ? [] : [{ x: shaped, ...results }];
    },
  );
  const constraints = isBestPortrayed && constraintCount > 0 ? { inequalities, equalities } : {};
  return { points: [...points, { x, value, violation, ...constraints }], constraintCount };
}

function valueIn({ name, offset, size, choices }: VariableInfo, point: number[], labels: string[]): unknown {
  const values = point.slice(offset, offset + size).map((x: number): unknown => (choices ? choices[x] : x));
  return labels[offset] === name ? values[0] : values;
}

/** The earliest runs name only their coordinates. Those are the values too, unless the best point shows a choice. */
function variablesOf(labels: string[], best: Best | undefined): VariableInfo[] {
  const values = isRecord(best?.x) ? Object.values(best.x) : [best?.x];
  if (!values.flat().every((value: unknown): boolean => typeof value === 'number')) return [];
  const variables: VariableInfo[] = [];
  for (const [offset, label] of labels.entries()) {
    const name = label.replace(/\[\d+\]$/, '');
    const last = variables.at(-1);
    if (last?.name === name) last.size++;
    else variables.push({ name, kind: 'real', offset, size: 1 });
  }
  return variables;
}
