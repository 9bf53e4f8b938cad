const STRING = String.raw`"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^\\"\n])*"|'(?:\\[^]|[^\\'\n])*'`;
const TOKEN = new RegExp(String.raw`(\b(?:r?[ft]|[ft]r))?(${STRING})|#.*|(['"])`, 'gi');
/** Comments that the system or Python reads. */
const DIRECTIVE = /^#!|coding[:=]/;

/** Python without its comments, blank lines and spaces at line ends. Gives nothing where that is not certain. */
export function pythonCode(text: string): string | undefined {
  const strings: string[] = [];
  let isCertain = true;
  const code = text
    .replace(/\r\n?/g, '\n')
    .replace(TOKEN, (token: string, format?: string, string?: string, stray?: string): string => {
      // Since Python 3.12, the braces of an f-string may hold its own kind of quote.
      if (stray || (format && token.split('{').length !== token.split('}').length)) isCertain = false;
      if (!string && !DIRECTIVE.test(token)) return '';
      strings.push(token);
      return '""';
    });
  const lines = code.split('\n').map((line: string): string => line.trimEnd());
  return isCertain ? JSON.stringify([lines.filter(Boolean), strings]) : undefined;
}

/** The dotted names of all that a script may import. Those of a relative import start with dots. */
export function pythonImports(text: string): string[] {
  const code = text.replace(TOKEN, '').replace(/\\\r?\n/g, ' ');
  const statements = code.matchAll(/(?:^|[;:])[ \t]*(?:from +([\w.]+) +)?import\b *(\([^)]*|[^;\n]*)/gm);
  return [...statements].flatMap(([, from, list]: string[]): string[] => {
    const names = list.split(',').flatMap((item: string): string[] => /[\w.]+/.exec(item) ?? []);
    if (!from) return names;
    return [from, ...names.map((name: string): string => from.replace(/\w$/, '$&.') + name)];
  });
}
