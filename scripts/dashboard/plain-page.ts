// The dashboard in a plain browser page, fed by real runs as the editor feeds it, at a fraction of the cost.
import { basename, join } from 'node:path';
import type { Page } from 'playwright-core';
import { Feed } from '../../src/extension/dashboard/feed.js';
import type { Probe, Readings, RunEvent } from '../../src/protocol/index.js';
import type { Run, Runner } from '../../src/runner/client.js';
import { probeProblem } from '../../src/runner/probe.js';
import { newHeader } from '../../src/runner/store/header.js';
import { RunRecord } from '../../src/runner/store/run-record.js';
import { type Curve, curveOf } from '../../webview/link/curve.js';
import type { FileToSave, Host, RunEntry, RunOptions } from '../../webview/link/host.js';
import type { HostMessage, PageMessage } from '../../webview/link/messages.js';
import { CallServer } from '../../webview/link/serve.js';

const BRIDGE = 'window.acquireVsCodeApi = () => ({ postMessage: (message) => window.toHost(message) })';

function curveOfRecord({ view, rows }: RunRecord): Curve {
  return curveOf({ run: view, rows });
}

export class PlainPage implements Host {
  readonly saved: FileToSave[] = [];
  readonly copied: string[] = [];
  readonly records: RunRecord[] = [];
  probeCount = 0;
  shown!: RunRecord;
  private readonly post = (message: HostMessage): void => void this.deliver(message).catch((): void => {});
  private readonly feed = new Feed(this.post);
  private readonly calls = new CallServer(this, this.post);

  constructor(
    readonly page: Page,
    private readonly runner: Runner,
  ) {}

  async open(distFolder: string): Promise<this> {
    await this.page.exposeFunction('toHost', (message: PageMessage): void => {
      if (typeof message === 'object') this.calls.receive(message);
      else if (message === 'ready') this.feed.onReady();
      else if (message === 'received') this.feed.onReceived();
    });
    await this.page.setContent('<!doctype html><body></body>');
    await this.page.addStyleTag({ path: join(distFolder, 'webview/dashboard.css') });
    await this.page.addScriptTag({ content: BRIDGE });
    await this.page.addScriptTag({ path: join(distFolder, 'webview/dashboard.js') });
    return this;
  }

  show(file: string, options: object): Run {
    const [record, run] = this.start(file, options);
    this.shown = record;
    this.feed.update(record);
    return run;
  }

  async listRuns(): Promise<RunEntry[]> {
    return this.records.map(
      (record: RunRecord): RunEntry => ({
        id: record.folder,
        label: `Run ${record.folder}`,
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

  private start(file: string, options: object): [RunRecord, Run] {
    const folder = String(this.records.length);
    const header = newHeader(folder, { file, options: { ...options } });
    const record = new RunRecord({ file, folder, header }, basename(file));
    const startedAt = performance.now();
    this.records.push(record);
    const run = this.runner.start({ file, options: { ...options } }, (event: RunEvent): void => {
      record.apply(event, (performance.now() - startedAt) / 1000);
      if (record === this.shown) this.feed.update(record);
    });
    return [record, run];
  }

  private deliver(message: HostMessage): Promise<void> {
    return this.page.evaluate((data: HostMessage): void => {
      (globalThis as unknown as { postMessage(data: unknown, origin: string): void }).postMessage(data, '*');
    }, message);
  }
}
