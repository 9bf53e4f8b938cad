const COMMENT_OR_STRING =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(['"])(?!(?:objective|batchObjective)\1)(?:\\.|(?!\1)[^\\\n])*\1/g;
// The second group is the name that the field refers to, where it is no more than a name.
const FIELD =
  /\b(objective|batchObjective)\b(?<=[{,]\s*(?:async\s+)?['"]?\w+)['"]?(?:\s*:\s*([\w$]+)\s*[,}\n])?/g;

const PERFORMANCE_FIELD = new RegExp(FIELD.source.replace('objective|batchObjective', 'performance'), 'g');

function codeOf(source: string): string {
  return source.replace(COMMENT_OR_STRING, (text: string): string => ' '.repeat(text.length));
}

/** A problem whose objective estimates a rare event is still a problem. */
export function isRareEventFile(source: string): boolean {
  const code = codeOf(source);
  return /\bdefineRareEvent\b/.test(code) && code.search(FIELD) === -1;
}

/** Finds the objective in a file too broken to parse, so that its lens stays put while the user types. */
export function guessObjective(source: string): number | undefined {
  const code = codeOf(source);
  const field = [...code.matchAll(isRareEventFile(source) ? PERFORMANCE_FIELD : FIELD)].at(-1);
  if (!field) return /\bexport\s+default\b/.exec(code)?.index;
  const isShorthand = /^\s*[,}]/.test(code.slice(field.index + field[0].length));
  const name = field[2] ?? (isShorthand ? field[1] : undefined);
  if (!name) return field.index;
  const declaration = new RegExp(`\\b(?:function|const|let|var)\\s+${name.replaceAll('$', '\\$')}(?![\\w$])`);
  return declaration.exec(code)?.index ?? field.index;
}
