import { constraintTolerance, signOf } from '../../../src/protocol/dashboard/run-view.js';
import { shortenLabel } from '../../../src/protocol/format.js';
import type { Readings, Scene } from '../../../src/protocol/index.js';
import { sceneInFocus } from '../../analysis/convergence.js';
import { type Coordinate, freeCoordinates } from '../../analysis/coordinates.js';
import { create, dropdown, type RunData, setOptions, type View } from '../../dom.js';
import type { Prediction } from '../../model/messages.js';
import { observe } from '../../model/observations.js';
import type { Page, Zoom } from '../../page.js';
import { PictureSource } from '../../views/picture-source.js';
import { isQuick, type ProbePlan } from '../../views/probe-control.js';
import type { Drawing } from '../drawing.js';
import { Figure } from '../figure.js';
import type { Span } from '../scale.js';
import type { Theme } from '../theme.js';
import { type Contours, traceContours } from './contours.js';
import { drawCurve } from './curve.js';
import { coordinateSpan } from './extent.js';
import { type GridLine, gridChanges, gridLine } from './grid.js';
import { drawPlane, type Slice } from './plane.js';

interface ObjectiveMap {
  grid: GridLine[];
  readings: Readings | Prediction;
  contours?: Contours;
}

/** Grid points along each axis of a curve and of a map. A slow objective gets fewer. */
const SIDES = [
  { fine: 301, coarse: 61 },
  { fine: 61, coarse: 21 },
];

function planMap({ data, axes, spans }: Slice, side: number): ProbePlan<ObjectiveMap> {
  const grid = axes.map((axis: Coordinate, at: number): GridLine => gridLine(axis, spans[at], side));
  return {
    changes: gridChanges(grid),
    read: (readings: Readings): ObjectiveMap => ({
      grid,
      readings,
      contours: grid[1] && traceContours(grid, readings, signOf(data.run), constraintTolerance(data.run)),
    }),
  };
}

/** The objective over one or two variables, with the search on it. */
export function landscapePlot(page: Page): View {
  const pickers = ['Variable across', 'Variable up'].map(
    (label: string): HTMLSelectElement => dropdown(label, (): void => page.change()),
  );
  const figure = new Figure(page, 'landscape', ...pickers);
  const source = new PictureSource<ObjectiveMap>(page, 'Draw the objective');
  const element = create('div', 'stack', figure.element, ...source.elements);

  function draw(
    data: RunData,
    scene: Scene | undefined,
    axes: Coordinate[],
    theme: Theme,
    zoom: Zoom | undefined,
  ): Drawing {
    const spans = axes.map(
      (axis: Coordinate, at: number): Span => coordinateSpan(data, axis, at === 0 ? zoom?.x : zoom?.y),
    );
    const view = { data, scene, axes, spans };
    const subject = axes.map(({ index }: Coordinate): number => index).join();
    const { fine, coarse } = SIDES[axes.length - 1];
    const { result: map, model } = source.picture(data, subject, JSON.stringify(zoom), {
      cost: coarse ** axes.length,
      probe: (): ProbePlan<ObjectiveMap> =>
        planMap(view, isQuick(data.run, fine ** axes.length) ? fine : coarse),
      model: (): ProbePlan<ObjectiveMap> => planMap(view, fine),
    });
    const slice = { ...view, observed: model?.observed };
    const drawing =
      axes.length === 1
        ? drawCurve(slice, map, theme)
        : drawPlane(slice, map?.contours && { ...map, contours: map.contours }, theme);
    const isSlice = map && axes.length < (data.run.start?.labels.length ?? 0);
    return {
      ...drawing,
      notes: [
        model?.note,
        map && data.run.changed && '⚠ out of date',
        isSlice && 'the other variables at the best point',
      ],
    };
  }

  return {
    element,
    render(data: RunData): void {
      const free = freeCoordinates(data.run);
      const options = free.map(({ label }: Coordinate, at: number): [string, string] => [
        String(at),
        shortenLabel(label, 24),
      ]);
      for (const [at, picker] of pickers.entries()) {
        setOptions(picker, options, Math.min(at, free.length - 1));
        picker.hidden = free.length < 2;
      }
      // The same variable twice gives its curve.
      const axes = [
        ...new Set(pickers.map((picker: HTMLSelectElement): Coordinate => free[picker.selectedIndex])),
      ];
      const scene = free.length > 0 ? sceneInFocus(data, page.focus) : undefined;
      element.hidden = !scene && !(free.length > 0 && observe(data));
      figure.show(
        element.hidden
          ? undefined
          : {
              title: 'Landscape',
              zoom: {
                key: `landscape ${pickers[0].value} ${pickers[1].value}`,
                mode: axes.length === 1 ? 'x' : 'xy',
              },
              draw: (theme: Theme, zoom: Zoom | undefined): Drawing => draw(data, scene, axes, theme, zoom),
            },
      );
    },
  };
}
