/** The fields that lead to what an error message is about, outermost first: `options`, then `Nsamp`. */
export function fieldsNamedIn(message: string): string[] {
  const variable = /^(Variable|Input) ["'](.+?)["']:/.exec(message);
  if (variable) return [variable[1] === 'Input' ? 'inputs' : 'variables', variable[2]];
  const field = /^(Options|Problem|Rare event): (?:unknown \w+ ["'](.+?)["']|(\w+))/.exec(message);
  if (!field) return [];
  return [...(field[1] === 'Options' ? ['options'] : []), field[2] ?? field[3]];
}
