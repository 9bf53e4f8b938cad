// All that needs the TypeScript parser. It is a bundle of its own, loaded on first use: the parser would
// otherwise be most of the extension's activation, in every window with a TypeScript file.
export { locateInSource } from './diagnostics/locate.js';
export { findObjective } from './lenses/find-objective.js';
