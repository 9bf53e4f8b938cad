export interface TableOptions {
  /** One character. A space stands for any run of spaces and tabs. */
  separator?: string;
  decimal?: '.' | ',';
  /** Whether the first line read holds the names of the columns. */
  header?: boolean;
  /** The lines to read, counted from 1. */
  firstLine?: number;
  lastLine?: number;
  /** What an empty cell, NA or NaN stands for. Without it, they are errors. */
  missing?: number;
  /** A code page, such as 'windows-1251' or 'shift_jis'. */
  encoding?: string;
}
