import { shorten } from '../../../src/protocol/format.js';
import type { Scene, VariableInfo } from '../../../src/protocol/index.js';
import { sceneInFocus } from '../../analysis/convergence.js';
import { variablesOf } from '../../analysis/coordinates.js';
import { mixtureOf } from '../../analysis/mixture.js';
import { dropdown, type RunData, setOptions, type View } from '../../dom.js';
import type { Page, Zoom } from '../../page.js';
import type { Drawing } from '../drawing.js';
import { Figure } from '../figure.js';
import type { Theme } from '../theme.js';
import { drawHeatMap, type HeatAxis, type HeatMap } from './heat-map.js';

type Inspection = Scene['inspections'][number];

function numbered(title: string, count: number, first: number = 0): HeatAxis {
  return {
    title,
    labels: Array.from({ length: count }, (_: unknown, index: number): string => String(first + index)),
  };
}

/** A row for each place of the variable; bits make one row. */
function tableOf({ inspections }: Scene, { offset }: VariableInfo): number[][] | undefined {
  const found = inspections.find(
    (one: Inspection): boolean => one.kind !== 'mixture' && one.offset === offset,
  );
  if (!found || found.kind === 'mixture') return undefined;
  return found.kind === 'bits' ? [found.probabilities] : found.probabilities;
}

function isBits({ kind }: VariableInfo): boolean {
  return kind === 'binary' || kind === 'subset';
}

/** What fits in one column is shown over the iterations, and a whole table at the chosen one. */
function heatMapOf(scenes: Scene[], scene: Scene, variable: VariableInfo): HeatMap {
  const { kind, size, offset, choices } = variable;
  const table = tableOf(scene, variable);
  if (!table) {
    const mixture = mixtureOf(scene) ?? [];
    const probability = (row: number, column: number): number => mixture[row].mean[offset + column];
    return { across: numbered('bit', size), down: numbered('component', mixture.length, 1), probability };
  }
  const values = choices
    ? { title: 'value', labels: choices }
    : numbered(isBits(variable) ? 'bit' : 'value', size);
  if (table.length === 1) {
    const columns = scenes.map((one: Scene): number[] => tableOf(one, variable)?.[0] ?? []);
    return {
      across: { title: 'iteration', labels: scenes.map(({ iteration }: Scene): string => String(iteration)) },
      down: values,
      probability: (row: number, column: number): number => columns[column][row],
      cursor: scenes.indexOf(scene),
    };
  }
  return {
    across: kind === 'tour' ? numbered('to', size) : values,
    down: numbered(kind === 'tour' ? 'from' : 'place', size),
    probability: (row: number, column: number): number => table[row][column],
    isSparse: !choices,
  };
}

/** The probabilities that a discrete variable is sampled from. */
export function probabilitiesPlot(page: Page): View {
  const picker = dropdown('Variable whose probabilities are shown', (): void => page.change());
  const figure = new Figure(page, 'probabilities', picker);
  return {
    element: figure.element,
    render(data: RunData): void {
      const scene = sceneInFocus(data, page.focus);
      const variables = variablesOf(data.run).filter((one: VariableInfo): boolean =>
        Boolean(scene && (tableOf(scene, one) || (isBits(one) && mixtureOf(scene)?.length))),
      );
      setOptions(
        picker,
        variables.map(({ name }: VariableInfo): [string, string] => [name, shorten(name, 24)]),
      );
      picker.hidden = variables.length < 2;
      const variable = variables[picker.selectedIndex];
      figure.show(
        scene &&
          variable && {
            title: variable.kind === 'tour' ? 'Transition matrix' : 'Probabilities',
            zoom: { key: `probabilities ${variable.name}`, mode: 'xy' },
            draw: (theme: Theme, zoom: Zoom | undefined): Drawing => ({
              ...drawHeatMap(heatMapOf(data.run.scenes ?? [], scene, variable), theme, zoom),
              notes: [isBits(variable) ? `of a 1 in ${variable.name}` : `of ${variable.name}`],
            }),
          },
      );
    },
  };
}
