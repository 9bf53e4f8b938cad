import type { Definition } from '../../../problem/problem.js';
import { show } from '../../../problem/show.js';
import { isRecord } from '../../../problem/validate.js';
import { type Picture, type Portrait, pictureSchema } from '../../../protocol/index.js';
import { isThenable } from '../../../solve/outcome.js';

const MOST_MARKS = 50_000;

function countMarks({ lines = [], points = [], segments = [], bars = [] }: Picture): number {
  const traced = [...lines, ...points].reduce(
    (sum: number, { x }: { x: number[] }): number => sum + x.length,
    0,
  );
  return traced + segments.length + bars.length;
}

function check(returned: unknown): Picture | string {
  if (isThenable(returned)) {
    // Left unhandled, its rejection would end the process.
    returned.then(undefined, (): void => {});
    return 'plot must return a picture at once, but returned a promise.';
  }
  if (!isRecord(returned)) return `plot must return a picture, but returned ${show(returned)}.`;
  const { data, error } = pictureSchema.safeParse(returned);
  if (!data) {
    const [{ path, message }] = error.issues;
    const place = path.map((key: PropertyKey): string =>
      typeof key === 'number' ? `[${key}]` : `.${String(key)}`,
    );
    return `plot returned a picture that is not valid, at picture${place.join('')}: ${message}.`;
  }
  const marks = countMarks(data);
  return marks > MOST_MARKS ? `plot returned ${marks} points, and a picture holds ${MOST_MARKS}.` : data;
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
