// The dashboard in a plain browser page, fed by real runs as the editor feeds it, at a fraction of the cost.
import { basename, join } from 'node:path';
import type { Page } from 'playwright-core';
import { PageLink } from '../../src/extension/dashboard/page-link.js';
import { type Curve, curveOf } from '../../src/protocol/dashboard/curve.js';
import type { FileToSave, Host, RunEntry, RunOptions } from '../../src/protocol/dashboard/host.js';
import type { HostMessage, PageMessage } from '../../src/protocol/dashboard/messages.js';
import type { Probe, Readings, RunEvent } from '../../src/protocol/index.js';
import { probeProblem } from '../../src/runner/client/probe.js';
import type { RunHandle, Runner } from '../../src/runner/client/runner.js';
import { startStored } from '../../src/runner/client/start-stored.js';
import { newRunFolder } from '../../src/runner/store/folders.js';
import { Recorder } from '../../src/runner/store/recorder.js';
import { RunRecord } from '../../src/runner/store/run-record.js';

const BRIDGE = 'window.acquireVsCodeApi = () => ({ postMessage: (message) => window.toHost(message) })';

function curveOfRecord({ view, rows }: RunRecord): Curve {
  return curveOf({ run: view, rows });
}

/** Makes and stores a run, as the editor does. It has ended once it is on disk. */
export function startRecorded(
  runner: Runner,
  file: string,
  options: object,
  onChange: (record: RunRecord) => void,
): [RunRecord, Pick<RunHandle, 'ended' | 'stop'>] {
  const request = { file, options: { ...options } };
  const recorder = new Recorder(newRunFolder(file), request, console.warn);
  const record = new RunRecord({ file, folder: recorder.folder, header: recorder.header }, basename(file));
  const { ended, stop } = startStored(runner, request, recorder, (event: RunEvent): void => {
    record.apply(event, recorder.seconds);
    onChange(record);
  });
  return [record, { ended: ended.finally((): Promise<void> => recorder.close()), stop }];
}

export class PlainPage implements Host {
  readonly saved: FileToSave[] = [];
  readonly copied: string[] = [];
  readonly records: RunRecord[] = [];
  probeCount = 0;
  shown!: RunRecord;
  private readonly post = (message: HostMessage): void => void this.deliver(message).catch((): void => {});
  readonly link = new PageLink(this, this.post);

  constructor(
    readonly page: Page,
    private readonly runner: Runner,
  ) {}

  async open(distFolder: string): Promise<this> {
    await this.page.exposeFunction('toHost', (message: PageMessage): void => void this.link.receive(message));
    this.page.on('close', (): void => this.link.close());
    await this.page.setContent('<!doctype html><body></body>');
    await this.page.addStyleTag({ path: join(distFolder, 'webview/dashboard.css') });
    await this.page.addScriptTag({ content: BRIDGE });
    await this.page.addScriptTag({ path: join(distFolder, 'webview/dashboard.js') });
    return this;
  }

  show(file: string, options: object): Pick<RunHandle, 'ended' | 'stop'> {
    const [record, run] = this.start(file, options);
    this.showRecord(record);
    return run;
  }

  showRecord(record: RunRecord): void {
    this.shown = record;
    this.link.update(record);
  }

  async listRuns(): Promise<RunEntry[]> {
    return this.records.map(
      (record: RunRecord, index: number): RunEntry => ({
        id: String(index),
        label: `Run ${index}`,
        method: record.view.start?.settings.Method,
        seed: record.view.start?.settings.Seed,
        value: record.view.result?.value,
        isShown: record === this.shown,
      }),
    );
  }

  async loadCurve(id: string): Promise<Curve> {
    return curveOfRecord(this.records[Number(id)]);
  }

  async runAgain(options: RunOptions): Promise<void> {
    this.show(this.shown.file, options);
  }

  async runSeed(seed: number): Promise<Curve> {
    const [record, run] = this.start(this.shown.file, { seed });
    await run.ended;
    return curveOfRecord(record);
  }

  probe(probe: Probe, signal: AbortSignal): Promise<Readings> {
    this.probeCount++;
    return probeProblem(this.runner, this.shown.file, probe, signal);
  }

  async saveFile(file: FileToSave): Promise<void> {
    this.saved.push(file);
  }

  async copyText(text: string): Promise<void> {
    this.copied.push(text);
  }

  private start(file: string, options: object): [RunRecord, Pick<RunHandle, 'ended' | 'stop'>] {
    const [record, run] = startRecorded(this.runner, file, options, (changed: RunRecord): void => {
      if (changed === this.shown) this.link.update(changed);
    });
    this.records.push(record);
    return [record, run];
  }

  private deliver(message: HostMessage): Promise<void> {
    return this.page.evaluate((data: HostMessage): void => {
      (globalThis as unknown as { postMessage(data: unknown, origin: string): void }).postMessage(data, '*');
    }, message);
  }
}
