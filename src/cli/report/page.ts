import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { LoggedEvaluations } from '../../protocol/dashboard/evaluations.js';
import { encodeJson } from '../../protocol/index.js';
import { packRows } from '../../protocol/packed-rows.js';
import type { RunRecord } from '../../runner/store/run-record.js';

function asset(name: string): string {
  return readFileSync(new URL(`report/${name}`, import.meta.url), 'utf8');
}

function allowed(code: string): string {
  return `'sha256-${createHash('sha256').update(code).digest('base64')}'`;
}

function escapeText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** The dashboard and a run in one HTML page, which may load nothing and run no script but its own. */
export function reportPage({ view, rows, isActive }: RunRecord, logged: LoggedEvaluations): string {
  const [script, style] = [asset('page.js'), asset('page.css')];
  const { phases, numbers } = packRows(rows);
  // A page cannot follow a run, so one in progress is shown as far as it got.
  const run = isActive ? { ...view, status: 'interrupted' } : view;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${allowed(style)}; script-src ${allowed(script)}; worker-src blob:; img-src data: blob:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(view.start?.name || view.fileLabel)} · CE Workbench</title>
<style>${style}</style>
<script type="application/json" id="ceopt-run">${encodeJson({ run, phases, logged }).replaceAll('<', '\\u003c')}</script>
<script type="text/plain" id="ceopt-rows">${Buffer.from(numbers.buffer).toString('base64')}</script>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script>${script}</script>
</body>
</html>
`;
}
