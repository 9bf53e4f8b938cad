import { installIfNeeded, npm } from './npm.mjs';

installIfNeeded();
for (const script of ['lint', 'typecheck', 'test:unit', 'test:editor']) npm('run', script);
