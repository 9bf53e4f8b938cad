/** The table of docs/gallery.md: every example with its own options, over 20 seeds. */
import { discreteStudies } from './gallery/discrete.js';
import { functionStudies } from './gallery/functions.js';
import { modelStudies } from './gallery/models.js';
import { printStudies } from './gallery/table.js';

await printStudies('The gallery', [...modelStudies, ...discreteStudies, ...functionStudies]);
