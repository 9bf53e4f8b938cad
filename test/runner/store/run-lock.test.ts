import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { RunHandle } from '../../../src/runner/client/runner.js';
import { deleteRun } from '../../../src/runner/store/delete-run.js';
import * as lockFile from '../../../src/runner/store/lock-file.js';
import { Recorder } from '../../../src/runner/store/recorder.js';
import { RunBusyError, RunLock } from '../../../src/runner/store/run-lock.js';
import { firstFormat, open } from './support.js';

const { lockFilesIn, ownerLine, processLine } = lockFile;
const OTHER = 'writer-0123456789ab.lock';
const NO_PROCESS = 2147483647;
const isPosix = process.platform !== 'win32';

/** Its header says "running", and is decades old. */
const silentRun = () => join(firstFormat(), 'runs/killed');
const stateOf = async (folder: string) => (await open(folder)).header.state;

function plantLock(folder: string, changes: object, more = '') {
  const owner = { ...JSON.parse(ownerLine(folder)), ...changes };
  writeFileSync(join(folder, OTHER), `${JSON.stringify(owner)}\n${more}`);
}

async function resume(folder: string, warn: (message: string) => void = expect.fail) {
  const { file, header } = await open(folder);
  return () => new Recorder(folder, { file, options: {} }, warn, header);
}

test('a silent writer keeps its run from a second writer and from deletion, until it lets go', async () => {
  const folder = silentRun();
  const lock = RunLock.acquire(folder);
  const names = lockFilesIn(folder);
  utimesSync(join(folder, names[0]), 0, 0);
  expect(await stateOf(folder)).toBe('running');
  expect(await resume(folder)).toThrow(`process ${process.pid}`);
  await expect(deleteRun(folder)).rejects.toThrow(RunBusyError);
  expect(lockFilesIn(folder)).toEqual(names);
  lock.release();
  expect([await stateOf(folder), lockFilesIn(folder)]).toEqual(['interrupted', []]);
});

test.runIf(isPosix)('a copy is free, and a folder that was renamed is not', async () => {
  const folder = silentRun();
  RunLock.acquire(folder);
  cpSync(folder, `${folder}-copy`, { recursive: true });
  expect(await stateOf(`${folder}-copy`)).toBe('interrupted');
  RunLock.acquire(`${folder}-copy`).release();
  renameSync(folder, `${folder}-moved`);
  expect(() => RunLock.acquire(`${folder}-moved`)).toThrow(RunBusyError);
});

test.each([
  ['is gone', { pid: NO_PROCESS }],
  ['has left its number to another', { start: 'earlier' }],
  ['has not written the whole file', { scope: undefined }],
])('the lock of a process that %s is cleared away', async (_, changes) => {
  const folder = silentRun();
  plantLock(folder, changes);
  expect(await stateOf(folder)).toBe('interrupted');
  RunLock.acquire(folder).release();
  expect(lockFilesIn(folder)).toEqual([]);
});

test.runIf(isPosix)('of two who come at once, the one that sees the other steps back', () => {
  const folder = silentRun();
  vi.spyOn(lockFile, 'ownerLine').mockImplementationOnce(() => {
    plantLock(folder, {});
    return ownerLine(folder);
  });
  expect(() => RunLock.acquire(folder)).toThrow(RunBusyError);
  expect(lockFilesIn(folder)).toEqual([OTHER]);
});

test.runIf(isPosix)("a killed writer's child is waited for", async () => {
  const folder = silentRun();
  const child = spawn('sleep', ['0.2']);
  plantLock(folder, { pid: NO_PROCESS }, processLine(child.pid as number));
  RunLock.acquire(folder).release();
  expect(lockFile.writerOf(folder, [OTHER])).toBeUndefined();
  expect(await once(child, 'exit')).toEqual([0, null]);
  plantLock(folder, { pid: NO_PROCESS }, processLine(process.pid));
  expect(lockFile.writerOf(folder, [OTHER])).toEqual({ pid: process.pid, isOrphan: true });
});

test('a writer on another machine is named, and counts as gone after a minute of silence', async () => {
  const folder = silentRun();
  plantLock(folder, { pid: NO_PROCESS, scope: 'far', host: 'lab-7', path: 'Z:\\run', inode: '0:0' });
  expect(await stateOf(folder)).toBe('running');
  expect(() => RunLock.acquire(folder)).toThrow(`process ${NO_PROCESS} on lab-7`);
  utimesSync(join(folder, OTHER), 0, 0);
  RunLock.acquire(folder).release();
});

test('a resume is refused where another has come and gone since the run was read', async () => {
  const folder = silentRun();
  const late = await resume(folder);
  const first = (await resume(folder))();
  await first.establish();
  await first.close();
  expect(late).toThrow('meanwhile');
  expect(lockFilesIn(folder)).toEqual([]);
});

function standInChild() {
  let end = () => {};
  const ended = new Promise<void>((resolve) => {
    end = resolve;
  });
  return { pid: undefined, stop: vi.fn(), ended, end } as unknown as RunHandle & { end(): void };
}

test('the lock outlasts the recorder for as long as the child does', async () => {
  const folder = silentRun();
  const [recorder, child] = [(await resume(folder))(), standInChild()];
  recorder.shareWith(child);
  await recorder.close();
  expect(await resume(folder)).toThrow(RunBusyError);
  child.end();
  await expect.poll(() => lockFilesIn(folder)).toEqual([]);
});

test('a writer that was given up for dead stops, and writes no more', async () => {
  const folder = silentRun();
  const [warn, child] = [vi.fn(), standInChild()];
  const recorder = (await resume(folder, warn))();
  onTestFinished(child.end);
  recorder.shareWith(child);
  await recorder.establish();
  rmSync(join(folder, lockFilesIn(folder)[0]));
  const before = readFileSync(join(folder, 'run.json'), 'utf8');
  await recorder.close();
  expect(readFileSync(join(folder, 'run.json'), 'utf8')).toBe(before);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('taken it over')]]);
  expect(child.stop).toHaveBeenCalled();
});
