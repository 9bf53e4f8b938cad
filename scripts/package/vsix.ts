import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../build/bundle.js';

/** Where `npm run package` writes the extension. */
export const VSIX_PATH: string = join(root, `${manifest.name}-${manifest.version}.vsix`);
