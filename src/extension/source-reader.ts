// All that needs the TypeScript parser. It is a bundle of its own, loaded on first use: the parser is larger
// than the rest of the extension, and the view and the dashboard do without it.
export { hashSyntax } from '../runner/source/syntax/syntax-hash.js';
export { locateInSource } from './diagnostics/locate.js';
export { findObjective } from './lenses/find-objective.js';
