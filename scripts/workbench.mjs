import { installIfNeeded, npm } from './npm.mjs';

installIfNeeded();
npm('run', '--silent', 'package');
// In this process, so that a signal sent to it reaches the code that stops the server.
const { tsImport } = await import('tsx/esm/api');
await tsImport('./editor/workbench.ts', import.meta.url);
