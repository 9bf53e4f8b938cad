import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { problem } from '../problems.js';
import { eventuallyMatches, open, replace } from './support.js';

const head =
  "import { readFileSync } from 'node:fs';\nconst size = readFileSync(new URL(import.meta.url)).length;";

function errorsIn({ uri }: vscode.TextDocument) {
  const errors = vscode.languages
    .getDiagnostics(uri)
    .filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
  return errors.map(({ message }) => message).join('\n');
}

/** One deliberate error shows that the file has been checked, and that x has the variables' type. */
async function expectOnlyTheMisspelling(document: vscode.TextDocument) {
  await eventuallyMatches(
    () => errorsIn(document),
    /^Property 'c' does not exist on type '.*a: number.*b: number.*$/,
  );
}

async function completionsAfter(document: vscode.TextDocument, text: string) {
  const position = document.positionAt(document.getText().indexOf(text) + text.length);
  const { items } = await vscode.commands.executeCommand<vscode.CompletionList>(
    'vscode.executeCompletionItemProvider',
    document.uri,
    position,
  );
  return items
    .filter(({ kind }) => kind !== vscode.CompletionItemKind.Snippet)
    .map(({ label }) => (typeof label === 'string' ? label : label.label));
}

export const typeCases = {
  async "in an empty folder, 'ceopt' has types and completions and no errors"() {
    const document = await open({ 'typed.ceopt.ts': problem('(x) => x.c + size', { head }) });
    await expectOnlyTheMisspelling(document);
    assert.deepEqual(await completionsAfter(document, '=> x.'), ['a', 'b']);
    assert.ok((await completionsAfter(document, 'import { ')).includes('optimize'));
    assert.ok(
      (await completionsAfter(document, 'seed: 1, ')).some((label) => label.startsWith('maxEvaluations')),
    );
    await replace(document, 'x.c', 'x.a');
    await eventuallyMatches(() => errorsIn(document), /^$/);
    await document.save();
  },

  async "the types are there under the user's own tsconfig.json too"() {
    const document = await open({
      'project/typed.ceopt.ts': problem('(x) => x.c + size', { head }),
      'project/package.json': '{ "type": "module" }',
      'project/tsconfig.json': '{ "compilerOptions": { "module": "nodenext", "strict": true } }',
    });
    await expectOnlyTheMisspelling(document);
  },
};
