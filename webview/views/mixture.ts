import { formatNumber } from '../../src/protocol/format.js';
import { sceneInFocus } from '../analysis/convergence.js';
import { type Coordinate, numericCoordinates } from '../analysis/coordinates.js';
import { type MixtureComponent, mixtureOf } from '../analysis/mixture.js';
import type { RunData, View } from '../dom.js';
import type { Page } from '../page.js';
import { type Bar, BarList } from './bar-list.js';

/** More would not fit a component's label. */
const MOST_COORDINATES = 3;

export function mixtureView(page: Page): View {
  const list = new BarList('components', [0, 1]);
  return {
    element: list.element,
    render(data: RunData): void {
      const scene = sceneInFocus(data, page.focus);
      const coordinates = numericCoordinates(data.run);
      const toBar = ({ weight, mean }: MixtureComponent, at: number): Bar => {
        const place = coordinates
          .slice(0, MOST_COORDINATES)
          .map(({ index }: Coordinate): string => formatNumber(mean[index], 3));
        if (coordinates.length > MOST_COORDINATES) place.push('…');
        return {
          label: place.length > 0 ? `at ${place.join(', ')}` : `component ${at + 1}`,
          value: weight,
          text: `${Math.round(100 * weight)}%`,
        };
      };
      list.show('Mixture components', 'their weights', ((scene && mixtureOf(scene)) ?? []).map(toBar));
    },
  };
}
