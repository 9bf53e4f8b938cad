import { fileURLToPath } from 'node:url';

export const data = (path: string): string =>
  fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));

/** With the tours generated in Table II of Fu, Hu and Marcus (2006), which no budget exceeds. */
export const ATSP: [name: string, optimum: number, tours: number][] = [
  ['ftv33', 1286, 79_500],
  ['ftv35', 1473, 102_000],
  ['ftv38', 1530, 131_000],
  ['p43', 5620, 102_000],
  ['ry48p', 14422, 262_000],
  ['ft53', 6905, 294_000],
  ['ft70', 38673, 473_000],
];
