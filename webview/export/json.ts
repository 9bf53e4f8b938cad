import { type RunData, settingsOf } from '../../src/protocol/dashboard/run-view.js';
import type { Row } from '../../src/protocol/index.js';
import { nonFiniteAsText } from '../../src/protocol/json.js';

/** The result as the library gives it, with the history in its `CEstr`. */
export function resultAsJson({ run, rows }: RunData): string {
  const fields = Object.keys(rows[0] ?? {}) as (keyof Row)[];
  const columns = fields.map((field: keyof Row): [string, unknown[]] => [
    field,
    rows.map((row: Row): unknown => row[field]),
  ]);
  const CEstr = { ...settingsOf(run), ...Object.fromEntries(columns) };
  return `${JSON.stringify(run.estimate ?? { ...(run.result ?? run.best), CEstr }, nonFiniteAsText)}\n`;
}
