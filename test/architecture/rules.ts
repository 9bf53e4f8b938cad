import type { ImportGraph } from './imports.js';

/**
 * For each folder, what it may import beside itself. A file follows the row of the innermost folder that holds it, so
 * sub-folders may have rows of their own. To be allowed a folder is to be allowed its sub-folders.
 */
export type FolderTable = Record<string, string[]>;

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** A sentence for each import that the table does not allow, and for each file that it does not cover. */
export function forbiddenImports(graph: ImportGraph, table: FolderTable): string[] {
  const innermostFirst = Object.keys(table).sort((a, b) => b.length - a.length);
  const rowOf = (path: string): string | undefined => innermostFirst.find((folder) => isWithin(path, folder));
  return [...graph].flatMap(([file, imports]) => {
    const row = rowOf(file);
    if (!row) return [`${file} is in no folder of the table`];
    return imports
      .filter((path) => rowOf(path) !== row && !table[row].some((folder) => isWithin(path, folder)))
      .map((path) => `${file} may not import ${path}`);
  });
}

/** At least one cycle of each group of files that import one another, as `a → b → a`. */
export function importCycles(graph: ImportGraph): string[] {
  const cycles: string[] = [];
  const finished = new Set<string>();
  function visit(file: string, trail: string[]): void {
    if (finished.has(file)) return;
    if (trail.includes(file)) {
      cycles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
      return;
    }
    for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
    finished.add(file);
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}
