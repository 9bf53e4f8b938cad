export interface Destination {
  folder?: string;
  /** A .code-workspace file. */
  workspace?: string;
  /** What the window does as it opens, each with a path: `openFile`, `extensionTestsPath` and the like. */
  payload?: Record<string, string>;
}

/** The address of a window of the served editor. */
export function windowAddress(serverUrl: string, { folder, workspace, payload = {} }: Destination): string {
  const url = new URL(serverUrl);
  const remote = (path: string): string =>
    `vscode-remote://${url.host}${path.split('/').map(encodeURIComponent).join('/')}`;
  if (folder) url.searchParams.set('folder', folder);
  else if (workspace) url.searchParams.set('workspace', workspace);
  else url.searchParams.set('ew', 'true');
  const entries = Object.entries(payload).map(([key, path]: [string, string]): string[] => [
    key,
    remote(path),
  ]);
  if (entries.length > 0) url.searchParams.set('payload', JSON.stringify(entries));
  return url.href;
}
