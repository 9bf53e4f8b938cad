import { LARGEST_COUNT, Scanner } from './scanner.js';
import type { TextSource } from './text.js';

export interface Cnf {
  /** How many variables there are. */
  variables: number;
  /** As in the file: 3 means that `x[2]` is 1, and −3 that it is 0. */
  clauses: number[][];
}

/** Reads a formula in DIMACS CNF. */
export function readCnf(source: TextSource): Cnf {
  const scanner = new Scanner(source);
  const skipComments = (): void => {
    while (/^c/i.test(scanner.peek() ?? '')) scanner.line();
  };
  skipComments();
  const header = scanner.line();
  const fields = /^p\s+cnf\s+(\S+)\s+(\S+)$/i.exec(header ?? '');
  if (!fields) throw scanner.unexpected(header, 'the line "p cnf VARIABLES CLAUSES"');
  const variables = scanner.toWhole(fields[1], 'the number of variables', 1, LARGEST_COUNT);
  const count = scanner.toWhole(fields[2], 'the number of clauses', 0, LARGEST_COUNT);
  const clauses: number[][] = [];
  while (clauses.length < count) {
    const what = `a literal of clause ${clauses.length + 1} of ${count}, or the 0 that ends it`;
    const clause: number[] = [];
    for (;;) {
      skipComments();
      const literal = scanner.toWhole(scanner.word(), what, -variables, variables);
      if (literal === 0) break;
      clause.push(literal);
    }
    clauses.push(clause);
  }
  skipComments();
  // SATLIB's files end with "%" and a 0 that is no clause.
  const rest = scanner.word();
  if (rest !== undefined && rest !== '%') throw scanner.unexpected(rest, `the end, after ${count} clauses`);
  return { variables, clauses };
}
