import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

export function dashboardPage(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const urlOf = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; worker-src blob:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>CE Workbench</title>
<link rel="stylesheet" href="${urlOf('dashboard.css')}">
<script defer nonce="${nonce}" src="${urlOf('dashboard.js')}"></script>
</head>
<body></body>
</html>`;
}
