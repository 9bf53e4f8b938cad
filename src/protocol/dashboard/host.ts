import type { Budget, Evaluation, Probe, Readings } from '../index.js';
import type { Curve } from './curve.js';

/** What the page's form can change for one run. What is absent comes from the problem file. */
export interface RunOptions {
  method?: string;
  maxEvaluations?: number;
  seed?: number;
  sampleSize?: number;
  checkSeconds?: number;
}

/** A stored run of the problem on show. */
export interface RunEntry {
  id: string;
  /** Its name, or when it began. */
  label: string;
  method?: string;
  seed?: number;
  /** Absent where no point was feasible. */
  value?: number;
  isShown: boolean;
}

/** `content` is text, or a PNG image in base64. */
export interface FileToSave {
  name: string;
  content: string;
  encoding: 'utf8' | 'base64';
}

/**
 * What the page asks of the program around it, always about the problem on show. The page shows the message of
 * a rejection, and leaves out the controls for what a host lacks.
 */
export interface Host {
  /** Newest first. */
  listRuns?(): Promise<RunEntry[]>;
  /** `curveOf` makes one. */
  loadCurve?(id: string): Promise<Curve>;
  /** Starts a run, and shows it. */
  runAgain?(options: RunOptions): Promise<void>;
  /** Makes and stores a run without showing it: the shown run's options, with this seed. */
  runSeed?(seed: number, signal: AbortSignal): Promise<Curve>;
  /** Gives the running search a budget. Its progress shows when it has taken it. */
  setBudget?(budget: Budget): Promise<void>;
  /** Evaluates points for a picture. */
  probe?(probe: Probe, signal: AbortSignal): Promise<Readings>;
  /** Evaluates that point again, under the debugger. */
  debug?(evaluation: Pick<Evaluation, 'number' | 'x'>): Promise<void>;
  saveFile(file: FileToSave): Promise<void>;
  copyText(text: string): Promise<void>;
}
