import { show } from '../problem/show.js';
import { excerpt, readText, type TextSource } from './text.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a file word by word or line by line, and names the line in every error. */
export class Scanner {
  private readonly name: string;
  private readonly text: string;
  private readonly words = /\S+/g;
  private at = 0;
  /** Where the last thing read began. */
  private mark = 0;

  constructor(source: TextSource) {
    const { name, text } = readText(source);
    this.name = name;
    this.text = text;
  }

  /** The next word, left unread. */
  peek(): string | undefined {
    this.words.lastIndex = this.at;
    return this.words.exec(this.text)?.[0];
  }

  word(): string | undefined {
    const word = this.peek();
    if (word === undefined) return undefined;
    this.at = this.words.lastIndex;
    this.mark = this.at - word.length;
    return word;
  }

  /** The next line that is not blank, from the next word on, trimmed. */
  line(): string | undefined {
    if (this.word() === undefined) return undefined;
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
    return this.text.slice(this.mark, this.at).trim();
  }

  get isAtNumber(): boolean {
    return NUMBER.test(this.peek() ?? '');
  }

  /** `what` completes "expected …". */
  number(what: string): number {
    return this.toNumber(this.word(), what);
  }

  numbers(count: number, what: string): number[] {
    const numbers: number[] = [];
    while (numbers.length < count) numbers.push(this.number(what));
    return numbers;
  }

  toNumber(word: string | undefined, what: string): number {
    const value = word !== undefined && NUMBER.test(word) ? Number(word) : NaN;
    if (!Number.isFinite(value)) throw this.unexpected(word, what);
    return value;
  }

  toWhole(word: string | undefined, what: string, lowest: number, highest: number): number {
    const value = this.toNumber(word, what);
    if (Number.isInteger(value) && value >= lowest && value <= highest) return value;
    throw this.unexpected(word, `${what}, a whole number from ${lowest} to ${highest}`);
  }

  unexpected(found: string | undefined, what: string): Error {
    if (found === undefined) return this.error(`the file ends early: expected ${what}`);
    const quote = excerpt(found);
    return this.error(`expected ${what}, but found ${show(quote)}`);
  }

  error(message: string): Error {
    let line = 1;
    for (let at = 0; at < this.mark; at++) if (this.text[at] === '\n') line++;
    return new Error(`${this.name}, line ${line}: ${message}.`);
  }
}

/** The largest count that a file may declare. Nothing is allocated on a count's word alone. */
export const LARGEST_COUNT = 100_000_000;
