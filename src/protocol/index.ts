export * from './estimate.js';
export * from './evaluation.js';
export * from './history.js';
export * from './json.js';
export * from './messages.js';
export * from './pictures.js';
export * from './run-data.js';
export * from './stored-run.js';
