/** A compiled problem. It goes to processes on this machine, and never through a queue. */
export interface CompiledProblem {
  code: string;
  file: string;
  /** The working folder. */
  folder: string;
  /** Tells its code from any other, comments and options aside. */
  codeHash: string;
}
