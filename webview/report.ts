// The dashboard as a file of its own, with the run inside it.

import type { LoggedEvaluations } from '../src/protocol/dashboard/evaluations.js';
import type { RunView } from '../src/protocol/dashboard/run-view.js';
import { EvaluationTable } from '../src/protocol/evaluation-table.js';
import { decodeJson } from '../src/protocol/json.js';
import { unpackRows } from '../src/protocol/packed-rows.js';
import { Dashboard } from './dashboard.js';

function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? '';
}

function fromBase64(text: string): Float64Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Float64Array(bytes.buffer);
}

const { run, phases, logged } = decodeJson(embedded('ceopt-run')) as {
  run: RunView;
  phases: string[];
  logged: LoggedEvaluations;
};
const rows = unpackRows({ phases, numbers: fromBase64(embedded('ceopt-rows')) });
const table = new EvaluationTable(logged.evaluations, run.start ?? { labels: [] });
new Dashboard(document.body, (): void => {}).show({
  run,
  rows,
  evaluations: { ...logged, table, isLoading: false },
});
// There is no editor here to run or open anything.
for (const control of document.querySelectorAll('.editor-only')) control.remove();
for (const link of document.querySelectorAll<HTMLButtonElement>('.opens-file')) link.disabled = true;
