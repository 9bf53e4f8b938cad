import { distance as editDistance } from 'fastest-levenshtein';

/** The known name that a mistaken one most likely means. `aliases` maps other programs' names to ours. */
export function nearestName(
  name: string,
  known: readonly string[],
  aliases: Record<string, string> = {},
): string {
  const wanted = simplify(name);
  const candidates = [...known.map((own) => [own, own]), ...Object.entries(aliases)];
  let nearest = known[0];
  let shortest = Infinity;
  for (const [spelling, meaning] of candidates) {
    const simple = simplify(spelling);
    const distance = editDistance(wanted, simple) / Math.max(wanted.length, simple.length);
    if (distance < shortest) [nearest, shortest] = [meaning, distance];
  }
  return nearest;
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}
