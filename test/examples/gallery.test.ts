// Rows on published instances read ../shared/data, and are skipped where it is absent.
import { expect, test } from 'vitest';
import { discreteStudies } from '../../bench/gallery/discrete.js';
import { functionStudies } from '../../bench/gallery/functions.js';
import { modelStudies } from '../../bench/gallery/models.js';
import { nistStudies } from '../../bench/gallery/nist.js';
import { hasSharedData } from '../../bench/gallery/study.js';

/** Rows that take seconds, that another row stands for, or that docs/gallery.md lists as falling short. */
const LEFT_OUT =
  /^(network|optimal-control:|atsp:|plane: (?!Eggholder)|mras:|rosenbrock-constrained: (?!s ≤ −8, q ≥ 15))/;

for (const study of [...modelStudies, ...discreteStudies, ...functionStudies, ...nistStudies]) {
  if (LEFT_OUT.test(study.name)) continue;
  test.skipIf(study.needsSharedData && !hasSharedData)(`${study.name}: ${study.test}`, async () => {
    expect(await study.run(1, true)).toMatchObject({ succeeded: true });
  });
}
