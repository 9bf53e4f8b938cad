/** NIST's certified residuals to six digits, from wide bounds and with default options. */
import { nistStudies } from './gallery/nist.js';
import { printStudies } from './gallery/table.js';

await printStudies('NIST nonlinear regression', nistStudies);
