import { isDeepStrictEqual } from 'node:util';
import type { TreeNode } from './scan.js';

/** The editor keeps a known item collapsed, so a problem that gets its first run has to be a new one. */
export function idOf(node: TreeNode): string {
  return 'uri' in node
    ? `${node.runs.length > 0}:${node.isMissing}:${node.uri}`
    : `${'fault' in node}:${node.folder}`;
}

export function haveSameIds(a: TreeNode[], b: TreeNode[]): boolean {
  return isDeepStrictEqual(a.map(idOf), b.map(idOf));
}

/**
 * Copies a scan into nodes with the same ids, and returns those to draw again. They should be few, as the editor
 * loses a click on an entry whose parent is being redrawn.
 */
export function reconcile(shown: TreeNode[], fresh: TreeNode[]): TreeNode[] {
  return shown.flatMap((node: TreeNode, index: number): TreeNode[] => {
    const news = fresh[index];
    if ('runs' in node && 'runs' in news && haveSameIds(node.runs, news.runs))
      return reconcile(node.runs, news.runs);
    // The header of this window's own run changes in place, so no difference shows.
    const isSame = !('isOwn' in node && node.isOwn) && isDeepStrictEqual(node, news);
    return isSame ? [] : [Object.assign(node, news)];
  });
}
