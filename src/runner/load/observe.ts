import { basename } from 'node:path';
import { warn } from '../../system/printable.js';
import { type Announcement, announcements } from '../../toolkit/program/announcements.js';
import type { Launch } from '../../toolkit/program/launch.js';
import { isUsersFile, sourcePath } from '../source/paths.js';
import { hashVariables } from '../source/variable-hashes.js';
import { noteWritten, WRITTEN_LIST } from '../source/written-files.js';
import type { CompiledProblem } from './compiled-problem.js';
import { type Access, watchFileAccess } from './file-access.js';
import { loadProblem } from './load.js';
import { OutputWatch } from './output-watch.js';
import { filesOf } from './program-files.js';

/** What only loading a problem can show. Paths are absolute, and need not exist. */
export interface Observations {
  read: string[];
  written: string[];
  /** What the commands and arguments of its programs may name. */
  programFiles: string[];
  variables: Record<string, string>;
}

/** Loads a compiled problem, whose folder becomes the working one. From then on, what it overwrites is noted. */
export async function loadAndObserve(
  program: CompiledProblem,
): Promise<{ exported: unknown; observations: Observations }> {
  const { code, file, folder } = program;
  const accessed = { read: new Set<string>(), write: new Set<string>(), look: new Set<string>() };
  const launches: Launch[] = [];
  const onAnnouncement = (message: unknown): void => {
    const { step, launch } = message as Announcement;
    if (step === 'defined') launches.push(launch);
  };
  process.chdir(folder);
  announcements.subscribe(onAnnouncement);
  watchFileAccess((path: string, access: Access): unknown => accessed[access].add(path));
  const exported = await loadProblem(code, file).finally((): void => {
    watchFileAccess(undefined);
    announcements.unsubscribe(onAnnouncement);
  });

  const own = (paths: Iterable<string>): string[] =>
    [...paths].filter((path: string): boolean => isUsersFile(folder, path));
  const observations: Observations = {
    read: own(accessed.read),
    written: own(accessed.write),
    programFiles: [],
    variables: hashVariables(exported, folder),
  };
  const watches = new Map<Launch, OutputWatch>();
  for (const launch of launches) {
    const { code: scripts, others, outputs } = filesOf(launch, folder);
    observations.programFiles.push(...scripts, ...others);
    observations.written.push(...outputs);
    watches.set(launch, watchOutputs(others, program));
  }
  announcements.subscribe((message: unknown): void => {
    const { step, launch } = message as Announcement;
    watches.get(launch)?.notice(step);
  });
  // A file that was looked for in vain, such as a cache, will be read by the next run.
  const inputs = new Set([...observations.read, ...observations.programFiles, ...own(accessed.look)]);
  for (const path of observations.written) inputs.delete(path);
  if (inputs.size > 0) watchOwnWrites(inputs, program);
  return { exported, observations };
}

function watchOwnWrites(inputs: Set<string>, { folder, codeHash }: CompiledProblem): void {
  watchFileAccess((file: string, access: Access): void => {
    if (access === 'write' && inputs.delete(file)) noteWritten(folder, codeHash, sourcePath(folder, file));
  });
}

function watchOutputs(files: string[], { file: problemFile, folder }: CompiledProblem): OutputWatch {
  return new OutputWatch(files, (file: string, hadContent: boolean): void => {
    const path = sourcePath(folder, file);
    if (noteWritten(folder, basename(problemFile), path) && hadContent)
      warn(
        `${path} changed while the program ran, so it is taken for its output, and no longer counts as a change. If it is an input, delete its line in ${WRITTEN_LIST}.`,
      );
  });
}
