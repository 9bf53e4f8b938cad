// The dashboard's link to the editor. Everything else on the page works without one.
import { appendRows } from '../src/protocol/history.js';
import type { Row } from '../src/protocol/index.js';
import { decodeJson } from '../src/protocol/json.js';
import { Dashboard } from './dashboard.js';
import type { PageMessage, Update } from './link/messages.js';
import { unpackRows } from './link/packed-rows.js';
import type { RunView } from './link/run-view.js';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

const editor = acquireVsCodeApi();
const dashboard = new Dashboard(document.body, (action: PageMessage): void => editor.postMessage(action));
let rows: Row[] = [];

window.addEventListener('message', ({ data: update }: MessageEvent<Update>): void => {
  if (update.reset) rows = [];
  appendRows(rows, unpackRows(update.rows), update.stride);
  dashboard.show(update.run === undefined ? undefined : { run: decodeJson(update.run) as RunView, rows });
  editor.postMessage('received');
});
editor.postMessage('ready');
