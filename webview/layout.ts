import { freeCoordinates, numericCoordinates } from './analysis/coordinates.js';
import { group, type RunData, type View } from './dom.js';
import { observe } from './model/observations.js';
import type { Page } from './page.js';
import { errorCPlot } from './plots/error-c.js';
import { errorSPlot } from './plots/error-s.js';
import { ladderPlot } from './plots/ladder.js';
import { objectivePlot } from './plots/objective.js';
import { parallelPlot } from './plots/parallel.js';
import { landscapePlot } from './plots/search/landscape.js';
import { probabilitiesPlot } from './plots/search/probabilities.js';
import { solutionPlot } from './plots/solution.js';
import { variablePlots } from './plots/variables.js';
import { adviceView } from './views/advice.js';
import { answerView } from './views/answer.js';
import { budgetOffer } from './views/budget-offer.js';
import { compareView } from './views/compare.js';
import { continuationView } from './views/continuation.js';
import { effectsView } from './views/effects.js';
import { estimateView } from './views/estimate.js';
import { evaluationsView, hasEvaluations } from './views/evaluations/table.js';
import { exportsView } from './views/exports.js';
import { failedEvaluationsView } from './views/failed-evaluations.js';
import { failureView } from './views/failure.js';
import { headerView } from './views/header.js';
import { historyView } from './views/history/table.js';
import { levelsView } from './views/levels.js';
import { mixtureView } from './views/mixture.js';
import { noticesView } from './views/notices.js';
import { optimaView } from './views/optima.js';
import { outOfDateView } from './views/out-of-date.js';
import { pairsView } from './views/pairs.js';
import { playerView } from './views/player.js';
import { progressView } from './views/progress.js';
import { runForm } from './views/run-form.js';
import { section } from './views/section.js';
import { settingsView } from './views/settings.js';
import { slackView } from './views/slack.js';

function hasRows({ rows }: RunData): boolean {
  return rows.length > 0;
}

function hasScenes(data: RunData): boolean {
  const scene = data.run.scenes?.at(-1);
  // A model can be drawn before the first iteration has ended.
  if (!scene) return freeCoordinates(data.run).length > 0 && observe(data) !== undefined;
  return hasRows(data) && (scene.inspections.length > 0 || freeCoordinates(data.run).length > 0);
}

/** The parts of the page from the top down: the answer, how it was found, and then the detail. */
export function layOut(page: Page): View[] {
  const { host } = page;
  return [
    headerView(page.act),
    outOfDateView(page.act),
    failureView(page.act),
    noticesView(),
    progressView(),
    answerView(),
    estimateView(),
    failedEvaluationsView(),
    budgetOffer(page),
    continuationView(page.act),
    exportsView(page),
    adviceView(),
    optimaView(),
    group('columns', objectivePlot(page), solutionPlot(page), ladderPlot(page)),
    slackView(),
    section({ title: 'Evaluations', isOpen: true, applies: hasEvaluations }, evaluationsView(page)),
    section(
      { title: 'The search', hint: 'iteration by iteration', isOpen: true, applies: hasScenes },
      group(
        'stack',
        playerView(page),
        group('columns', landscapePlot(page), probabilitiesPlot(page), mixtureView(page)),
      ),
    ),
    section(
      {
        title: 'What matters',
        hint: 'effects, correlations, parallel coordinates',
        isOpen: false,
        applies: (data: RunData): boolean => hasScenes(data) && numericCoordinates(data.run).length > 1,
      },
      group('stack', group('columns', effectsView(page), pairsView()), parallelPlot(page)),
    ),
    section(
      {
        title: 'Run with other options',
        hint: 'method, budget, seed, sample size, check',
        isOpen: false,
        applies: (): boolean => Boolean(host.runAgain),
      },
      runForm(page),
    ),
    section(
      {
        title: 'Compare',
        hint: 'with other runs, or over 10 seeds',
        isOpen: false,
        applies: (data: RunData): boolean => hasRows(data) && Boolean(host.listRuns),
      },
      compareView(page),
    ),
    section(
      { title: 'Convergence', hint: 'each variable, σ and the constraints', isOpen: true, applies: hasRows },
      group('stack', variablePlots(page), group('plot-grid', errorSPlot(page), errorCPlot(page))),
    ),
    section({ title: 'History (CEstr)', isOpen: true, applies: hasRows }, historyView(page)),
    section(
      {
        title: 'Levels',
        isOpen: true,
        applies: ({ run }: RunData): boolean => Boolean(run.estimate?.levels.length),
      },
      levelsView(),
    ),
    section(
      { title: 'Settings (CEstr)', isOpen: true, applies: ({ run }: RunData): boolean => Boolean(run.start) },
      settingsView(),
    ),
  ];
}
