// The lowest point of a landscape with three hills and three valleys.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 2. The minimum is −6.551133.
import { defineProblem, real } from 'ceopt';

export function height(x: number, y: number): number {
  return (
    3 * (1 - x) ** 2 * Math.exp(-x * x - (y + 1) ** 2) -
    10 * (x / 5 - x ** 3 - y ** 5) * Math.exp(-x * x - y * y) -
    Math.exp(-((x + 1) ** 2) - y * y) / 3
  );
}

export default defineProblem({
  name: 'Peaks',
  variables: { x: real(-3, 3), y: real(-3, 3) },
  objective: ({ x, y }) => height(x, y),
});
