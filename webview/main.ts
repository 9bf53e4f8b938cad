// The dashboard's link to the editor. Everything else on the page works without one.

import type { HostMessage, PageMessage } from '../src/protocol/dashboard/messages.js';
import { isActive } from '../src/protocol/dashboard/run-view.js';
import { Dashboard } from './dashboard.js';
import { remoteHost } from './remote-host.js';
import { RunAssembler } from './run-assembler.js';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

/** Between pieces of a live run's log: long beside the work of one piece. */
const CATCH_UP_PAUSE_MS = 150;

const editor = acquireVsCodeApi();
const post = (message: PageMessage): void => editor.postMessage(message);
const { host, receive } = remoteHost(post);
const dashboard = new Dashboard(document.body, post, host);
const assembler = new RunAssembler();

window.addEventListener('message', ({ data: message }: MessageEvent<HostMessage>): void => {
  if ('replyTo' in message) {
    receive(message);
  } else if ('added' in message) {
    const data = assembler.takeEvaluations(message);
    dashboard.show(data);
    // Catching up with a fast run's log would take the processor from the run.
    if (message.isLoading && data && isActive(data.run))
      setTimeout((): void => post('receivedEvaluations'), CATCH_UP_PAUSE_MS);
    else post('receivedEvaluations');
  } else {
    const data = assembler.take(message);
    dashboard.show(data);
    // An update that would not be drawn would only take the processor from the run.
    if (data?.rows.length && isActive(data.run)) dashboard.whenRested((): void => post('received'));
    else post('received');
  }
});
post('ready');
