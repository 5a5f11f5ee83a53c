import { InputError } from '../../core/errors';
import type { Field } from '../../core/frame';
import { arrayFor, cutShort, type SampleType } from '../samples';

const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const DECODER = new TextDecoder();
const LONGEST_WORD = 256;
const LONGEST_LINE = 4096;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number as C, Python or Fortran prints it, or undefined. */
export function numberOf(word: string): number | undefined {
  if (NUMBER.test(word)) return Number(word);
  if (/^[+-]?nan(\(\w*\))?$/i.test(word)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === '-' ? -Infinity : Infinity;
  const fortran = word.replace(/d/i, 'e');
  return NUMBER.test(fortran) ? Number(fortran) : undefined;
}

/** Reads words, lines and numbers from bytes, in which binary blocks may lie between them. */
export class Scanner {
  at = 0;

  constructor(
    readonly bytes: Uint8Array,
    /** Whether # starts a comment between words. */
    private readonly comments = false,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  get rest(): Uint8Array {
    return this.bytes.subarray(this.at);
  }

  /** The rest of this line, trimmed. */
  line(): string {
    const { bytes, at: start } = this;
    while (!this.done && bytes[this.at] !== NEWLINE && bytes[this.at] !== RETURN) this.at++;
    const text = DECODER.decode(bytes.subarray(start, Math.min(this.at, start + LONGEST_LINE)));
    this.at += bytes[this.at] === RETURN && bytes[this.at + 1] === NEWLINE ? 2 : 1;
    return text.trim();
  }

  /** The next word, or '' at the end. */
  word(): string {
    const { bytes } = this;
    while (!this.done && (bytes[this.at] <= SPACE || (this.comments && bytes[this.at] === HASH))) {
      if (bytes[this.at] === HASH) this.line();
      else this.at++;
    }
    let word = '';
    while (bytes[this.at] > SPACE && word.length < LONGEST_WORD) word += String.fromCharCode(bytes[this.at++]);
    return word;
  }

  peek(): string {
    const { at } = this;
    const word = this.word();
    this.at = at;
    return word;
  }

  /** `word` must be the one just read. */
  toNumber(word: string): number {
    const value = numberOf(word);
    if (value !== undefined) return value;
    const remedy = word.includes(',') ? 'Use decimal points, and spaces between numbers.' : 'Correct or remove it.';
    throw this.error(`${JSON.stringify(word.slice(0, 30))} stands where a number belongs. ${remedy}`);
  }

  numbers(count: number, type: SampleType = 'f8'): Field['data'] {
    // A header cannot make this allocate more than the remaining text could fill.
    const values = arrayFor(type, Math.max(0, Math.min(count, Math.ceil((this.bytes.length - this.at) / 2))));
    for (let found = 0; found < count; found++) {
      const word = this.word();
      if (word === '') throw cutShort(found, count);
      values[found] = this.toNumber(word);
    }
    return values;
  }

  /** An error at the line of the last thing read. */
  error(message: string): InputError {
    let line = 1;
    for (let at = 0; at < Math.min(this.at, this.bytes.length) - 1; at++) {
      const lineEnd = this.bytes[at] === NEWLINE || (this.bytes[at] === RETURN && this.bytes[at + 1] !== NEWLINE);
      if (lineEnd && !(this.bytes[at] === RETURN && at === this.at - 2)) line++;
    }
    return InputError.at(`line ${line}`, message);
  }
}
