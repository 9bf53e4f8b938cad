// `ceopt suggest`, in the problem's process: from the experiments so far to the rows of the next ones.
import { InvalidInputError } from '../../problem/errors.js';
import type { Layout } from '../../problem/layout.js';
import { parseOptions } from '../../problem/options.js';
import { checkProblem } from '../../problem/problem.js';
import { isRareEvent } from '../../problem/rare/event.js';
import { show } from '../../problem/show.js';
import { formatCount } from '../../protocol/format.js';
import type { RunRequest, Source, Suggestions, SuggestRequest } from '../../protocol/index.js';
import type { GivenRow } from '../../solve/known/given.js';
import { withStandIns } from '../child/choice-stand-ins.js';
import { withOwnValues } from '../known/choices.js';
import { loadRun, runFolderAt } from '../known/load-points.js';
import { readTable, type Table } from '../known/table-points.js';
import { choosePoints } from './choose.js';
import { constraintColumns } from './constraint-columns.js';
import { readExperiments } from './experiments.js';
import { suggestionsAsCsv } from './rows.js';

export async function suggest(
  exported: unknown,
  request: SuggestRequest,
  { from, options }: Pick<RunRequest, 'from' | 'options'>,
  source: Source,
): Promise<Suggestions> {
  if (isRareEvent(exported))
    throw new InvalidInputError('Points are suggested for a problem, but this file holds a rare event.');
  const checked = checkProblem(exported);
  const problem = { ...checked, options: { ...checked.options, ...parseOptions(options) } };
  const { layout } = problem;
  const { variables } = exported as { variables: unknown };
  const { rows, table } = from ? await load(from, layout, source) : { rows: [], table: undefined };
  const columns = constraintColumns(request, table?.columns);
  const experiments = readExperiments(
    [...(problem.options.from ?? []), ...withOwnValues(rows, layout)],
    problem,
    columns,
  );
  const { points, hasMetInfeasible } = choosePoints(problem, variables, experiments, request.count);
  const xs = points.map((point: Float64Array): unknown => withStandIns(layout.decode(point, 0), variables));
  const warnings = [...experiments.warnings];
  if (points.length < request.count) {
    const left = points.length === 0 ? 'no new point' : `only ${formatCount(points.length, 'new point')}`;
    warnings.push(
      hasMetInfeasible
        ? `Within the problem's inequalities, ${left} could be found.`
        : `The problem has ${left} left to try.`,
    );
  }
  return { csv: suggestionsAsCsv(xs, problem, table, columns), count: points.length, warnings };
}

async function load(
  { path, isTrusted }: NonNullable<RunRequest['from']>,
  layout: Layout,
  source: Source,
): Promise<{ rows: GivenRow[]; table?: Table }> {
  try {
    const folder = runFolderAt(path);
    if (folder) {
      const { rows, doubt } = await loadRun(folder, isTrusted, source);
      if (!doubt) return { rows };
      throw new Error(`${folder}, as ${doubt}. To use its values all the same, add --trust-values.`);
    }
    const table = readTable(path, layout);
    const missing = layout.labels.filter(
      (_: string, j: number): boolean => table.columns.coordinates[j] === undefined,
    );
    if (missing.length > 0) throw new Error(`${path}: it has no column for ${show(missing)}.`);
    return { rows: table.rows, table };
  } catch (error) {
    throw new InvalidInputError(`Nothing can be suggested from ${(error as Error).message}`);
  }
}
