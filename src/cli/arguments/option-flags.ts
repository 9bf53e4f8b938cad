import { type Command, InvalidArgumentError, Option } from 'commander';
import { nearestName } from '../../problem/nearest.js';
import { optionAliases } from '../../problem/option-aliases.js';
import { type OptionInfo, optionCatalog } from '../../problem/options.js';

const optionNames = optionCatalog.map(({ name }: OptionInfo): string => name);

/** Gives the command a flag for each of the options. The returned function reads those that were given. */
export function addOptionFlags(
  command: Command,
  names: readonly string[] = optionNames,
): () => Record<string, unknown> {
  for (const info of optionCatalog) {
    if (names.includes(info.name)) for (const option of flagsFor(info)) command.addOption(option);
  }
  command.showSuggestionAfterError(false).configureOutput({
    outputError: (text: string, write: (text: string) => void): void =>
      write(text + suggestion(text, command)),
  });
  return (): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(command.opts()).filter(([name]: [string, unknown]): boolean => names.includes(name)),
    );
}

/** Rewords the library's complaint about an option that was given as a flag. */
export function asFlagComplaint(message: string, given: Record<string, unknown>): string | undefined {
  const match = /^Options: (\w+)(.*)$/s.exec(message);
  return match && match[1] in given ? flagName(match[1]) + match[2] : undefined;
}

export function flagName(optionName: string): string {
  return `--${optionName.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

function flagsFor({ name, kind, choices, description }: OptionInfo): Option[] {
  const flag = flagName(name);
  switch (kind) {
    case 'boolean':
      return [new Option(flag, description), new Option(flag.replace('--', '--no-')).hideHelp()];
    case 'number':
      return [new Option(`${flag} <n>`, description).argParser(parseNumber)];
    case 'numberOrAuto':
      return [new Option(`${flag} <n|auto>`, description).argParser(parseNumberOrAuto)];
    case 'numbers':
      return [new Option(`${flag} <n,…>`, description).argParser(parseNumbers)];
    case 'string': {
      const option = new Option(`${flag} <name>`, description);
      return [choices ? option.choices(choices) : option];
    }
  }
}

function parseNumber(text: string): number {
  const value = Number(text.replace(/(?<=\d)_(?=\d)/g, ''));
  if (text.trim() === '' || Number.isNaN(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

function parseNumberOrAuto(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

function parseNumbers(text: string): number | number[] {
  return text.includes(',') ? text.split(',').map(parseNumber) : parseNumber(text);
}

/** Unlike commander's own suggestions, this knows the paper's names: `--Nsamp` is `--sample-size`. */
function suggestion(errorText: string, command: Command): string {
  const unknown = /unknown option '-+([^'=]+)/.exec(errorText)?.[1];
  if (!unknown) return '';
  const known = [...command.options.map((option: Option): string => option.attributeName()), 'help'];
  const nearest = nearestName(unknown.replaceAll('-', ''), [...known, ...optionNames], optionAliases);
  if (known.includes(nearest)) return `Did you mean ${flagName(nearest)}?\n`;
  return optionNames.includes(nearest) ? `A run keeps the ${flagName(nearest)} that it began with.\n` : '';
}
