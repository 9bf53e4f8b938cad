/** The 128 equal-area layers under the normal density (Marsaglia and Tsang, 2000). */

export const LAYERS = 128;
/** Where the base layer's rectangle ends and the tail begins. */
export const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

export function bell(x: number): number {
  return Math.exp(-0.5 * x * x);
}

/** Each layer's half width, from the base up. The base is widened to hold the tail's area. */
export const edges = new Float64Array(LAYERS + 1);
edges[0] = LAYER_AREA / bell(TAIL_START);
edges[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) {
  edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + bell(edges[i - 1])));
}

export const heights: Float64Array = edges.map(bell);
