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

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row.push(Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1])));
    }
    previous = row;
  }
  return previous[b.length];
}
