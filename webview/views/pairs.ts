import { numericCoordinates } from '../analysis/coordinates.js';
import { correlatedPairs, type Pair } from '../analysis/correlations.js';
import type { RunData, View } from '../dom.js';
import { type Bar, BarList } from './bar-list.js';

/** The work grows with the square of their number. */
const MOST_VARIABLES = 60;
/** The strongest few, which can be taken in at a glance. */
const MOST_PAIRS = 10;

function toBar({ first, second, correlation }: Pair): Bar {
  return {
    label: `${first.label} and ${second.label}`,
    value: correlation,
    text: `${correlation.toFixed(2)}, ${correlation > 0 ? 'together' : 'opposed'}`,
  };
}

export function pairsView(): View {
  const list = new BarList('pairs', [-1, 1]);
  let drawn: [rows: unknown, sceneCount: number] = [undefined, 0];
  return {
    element: list.element,
    render({ run, rows }: RunData): void {
      const { scenes = [] } = run;
      if (drawn[0] === rows && drawn[1] === scenes.length) return;
      drawn = [rows, scenes.length];
      const coordinates = numericCoordinates(run);
      const scope = coordinates.length > MOST_VARIABLES ? `, in the first ${MOST_VARIABLES} variables` : '';
      const pairs = correlatedPairs(scenes, coordinates.slice(0, MOST_VARIABLES));
      list.show(
        'Which move together',
        `correlation among the elites${scope}`,
        pairs.slice(0, MOST_PAIRS).map(toBar),
        `no pair does so clearly${scope}`,
      );
    },
  };
}
