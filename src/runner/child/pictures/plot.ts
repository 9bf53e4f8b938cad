import type { Definition } from '../../../problem/problem.js';
import { show } from '../../../problem/show.js';
import { isList, isRecord } from '../../../problem/validate.js';
import { type Picture, type Portrait, pictureSchema } from '../../../protocol/index.js';
import { isThenable } from '../../../solve/outcome.js';

/** Each picture is sent, stored and drawn whole. docs/problems.md states the limit. */
const MOST_MARKS = 50_000;

/** Of a picture that is yet to be checked, since the check of a huge one would take all the memory. */
function countMarks({ lines, points, segments, bars }: Record<string, unknown>): number {
  const lengthOf = (list: unknown): number => (isList(list) ? list.length : 0);
  let marks = lengthOf(segments) + lengthOf(bars);
  for (const traces of [lines, points]) {
    if (lengthOf(traces) > MOST_MARKS) return lengthOf(traces);
    if (Array.isArray(traces))
      for (const trace of traces) marks += Math.max(lengthOf(trace?.x), lengthOf(trace?.y));
  }
  return marks;
}

function check(returned: unknown): Picture | string {
  if (isThenable(returned)) {
    // Left unhandled, its rejection would end the process.
    returned.then(undefined, (): void => {});
    return 'plot must return a picture at once, but returned a promise.';
  }
  if (!isRecord(returned)) return `plot must return a picture, but returned ${show(returned)}.`;
  const marks = countMarks(returned);
  if (marks > MOST_MARKS) return `plot returned ${marks} points, and a picture holds ${MOST_MARKS}.`;
  const { data, error } = pictureSchema.safeParse(returned);
  if (!data) {
    const [{ path, message }] = error.issues;
    const place = path.map((key: PropertyKey): string =>
      typeof key === 'number' ? `[${key}]` : `.${String(key)}`,
    );
    return `plot returned a picture that is not valid, at picture${place.join('')}: ${message}.`;
  }
  return data;
}

/** Calls the problem's `plot`, if it has one. Never throws. */
export function callPlot(definition: Definition, x: unknown): Pick<Portrait, 'picture' | 'pictureFault'> {
  if (!definition.plot) return {};
  try {
    const checked = check(definition.plot(x));
    return typeof checked === 'string' ? { pictureFault: checked } : { picture: checked };
  } catch (thrown) {
    return { pictureFault: `plot threw ${thrown instanceof Error ? String(thrown) : show(thrown)}` };
  }
}
