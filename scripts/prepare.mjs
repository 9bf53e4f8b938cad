import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { install, npm, root } from './npm.mjs';

// For a global install from git, npm runs this script without having installed the build's tools.
if (!existsSync(join(root, 'node_modules/tsx'))) install();
npm('run', '--silent', 'build');
