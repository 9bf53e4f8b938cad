/**
 * The merge process of Elperin, Gertsbakh and Lomonosov: algorithm 3.1 in
 * Botev, Kroese, Rubinstein and L'Ecuyer (2013). Links come up one by one, at exponential times, and the network
 * has failed if its terminals are still apart at time 1. Only the order is drawn, and the chance is exact given that.
 */

export interface Link {
  from: number;
  to: number;
  /** The probability that it is down, above 0 and below 1. */
  failure: number;
}

/** An unbiased estimate, from `trials` orders, of the chance that the terminals are not all connected. */
export function unreliability(
  links: Link[],
  terminals: number[],
  trials: number,
  random: () => number,
): number {
  const rates = Float64Array.from(links, ({ failure }) => -Math.log(failure));
  const starts = Int32Array.from(links, ({ from }) => from);
  const ends = Int32Array.from(links, ({ to }) => to);
  const part = new Int32Array(1 + Math.max(...terminals, ...starts, ...ends));
  const open = Int32Array.from(links.keys());
  const isApart = (node: number): boolean => part[node] !== part[terminals[0]];

  let sum = 0;
  for (let trial = 0; trial < trials; trial++) {
    for (let node = 0; node < part.length; node++) part[node] = node;
    // Before each merger, the total rate of the links between parts, which are the first `count` of `open`.
    const totals: number[] = [];
    let count = open.length;
    while (terminals.some(isApart)) {
      let total = 0;
      for (let i = count - 1; i >= 0; i--) {
        const link = open[i];
        if (part[starts[link]] !== part[ends[link]]) total += rates[link];
        else {
          open[i] = open[--count];
          open[count] = link;
        }
      }
      if (count === 0) return 1;
      totals.push(total);
      let next = 0;
      let rest = total * random() - rates[open[0]];
      while (rest > 0 && next < count - 1) rest -= rates[open[++next]];
      const kept = part[starts[open[next]]];
      const merged = part[ends[open[next]]];
      for (let node = 0; node < part.length; node++) if (part[node] === merged) part[node] = kept;
    }
    sum += chanceOfLateness(totals);
  }
  return sum / trials;
}

/**
 * The chance that exponential times with these distinct rates add up to more than 1. Nothing is subtracted
 * from 1, and with reliable links the last term dominates, so a chance of 1e-16 or far less keeps its digits.
 */
function chanceOfLateness(rates: number[]): number {
  let chance = 0;
  for (let i = 0; i < rates.length; i++) {
    let term = Math.exp(-rates[i]);
    for (let j = 0; j < rates.length; j++) if (j !== i) term *= rates[j] / (rates[j] - rates[i]);
    chance += term;
  }
  return chance;
}
