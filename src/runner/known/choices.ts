import type { Layout } from '../../problem/layout.js';
import { show } from '../../problem/show.js';
import { cellOf, encodeJson } from '../../protocol/index.js';
import { mapChoices } from '../../solve/known/json-safe.js';
import { standInsOf } from '../child/choice-stand-ins.js';

interface Index {
  byData: Map<string, unknown>;
  byText: Map<string, unknown>;
}

/** Stored points, in which each choice is again the problem's own value. It may have been kept as data or as text. */
export function withOwnValues<Row extends { x?: unknown }>(rows: readonly Row[], layout: Layout): Row[] {
  const indexes = new Map<unknown[], Index>();
  function ownValue(stored: unknown, choices: unknown[]): unknown {
    const { byData, byText } = indexes.get(choices) ?? indexOf(choices);
    indexes.set(choices, { byData, byText });
    const data = encodeJson([stored]);
    if (byData.has(data)) return byData.get(data);
    const text =
      typeof stored === 'string'
        ? [stored, stored.toLowerCase()].find((form: string): boolean => byText.has(form))
        : undefined;
    return text === undefined ? stored : byText.get(text);
  }
  return rows.map((row: Row): Row => ({ ...row, x: mapChoices(row.x, layout, ownValue) }));
}

function indexOf(choices: unknown[]): Index {
  const standIns = [...standInsOf(choices)];
  const keyed = (key: (standIn: unknown) => string): [string, unknown][] =>
    standIns.map(([value, standIn]: [unknown, unknown]): [string, unknown] => [key(standIn), value]);
  const asCell = (standIn: unknown): string => String(cellOf(standIn));
  return {
    byData: new Map(keyed((standIn: unknown): string => encodeJson([standIn]))),
    // Later ones prevail. A spreadsheet writes TRUE for true.
    byText: new Map([
      ...keyed((standIn: unknown): string => asCell(standIn).toLowerCase()),
      ...keyed((standIn: unknown): string => show(standIn)),
      ...keyed(asCell),
    ]),
  };
}
