// Sets true-or-false variables so that as many clauses as possible hold (SAT).
// From Botev, Kroese, Rubinstein and L'Ecuyer (2013), section 3.2.
// The formula is generated: 75 variables and 325 clauses, which can all hold at once.
import { binary, defineProblem, type Problem, type Variable } from 'ceopt';
import { type Cnf, readCnf } from 'ceopt/toolkit';

export function satisfiability({ variables, clauses }: Cnf): Problem<Variable<number[]>> {
  return defineProblem({
    name: 'Satisfiability',
    variables: binary(variables),
    sense: 'maximize',
    objective(x) {
      const holds = (literal: number): boolean => x[Math.abs(literal) - 1] === (literal > 0 ? 1 : 0);
      let count = 0;
      for (const clause of clauses) if (clause.some(holds)) count++;
      return count;
    },
    options: { target: clauses.length }, // nothing can be better
  });
}

export default satisfiability(readCnf(new URL('formula.cnf', import.meta.url)));
