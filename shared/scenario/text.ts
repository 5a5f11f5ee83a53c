import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, type Problem } from '../core/errors';
import type { Json } from '../core/frame';
import { decodeText, foreignEncodingAt, lineAt } from '../core/text';
import { formatPath, isRecord, type ScenarioDocument } from './document';
import { looseName } from './spelling';
import { MAX_NESTING } from './tidy';

export const MAX_SCENARIO_BYTES = 4 * 2 ** 20;

const OPTIONS = { allowTrailingComma: true };

const SYNTAX_REMEDIES: Readonly<Record<string, string>> = {
  CommaExpected: 'A comma is missing before this. Add it; a value with a unit goes in quotes, like "6.4 pN".',
  ColonExpected: 'A colon is missing after the key. Add it.',
  PropertyNameExpected: 'A key is expected. Put keys in double quotes.',
  ValueExpected: 'A value is missing. Add it, or remove the stray comma.',
  CloseBraceExpected: 'A } is missing. Add it, or check that the file was saved whole.',
  CloseBracketExpected: 'A ] is missing. Add it, or check that the file was saved whole.',
  EndOfFileExpected: 'There is more after the closing brace. Remove it, or the } that closes too early.',
  UnexpectedEndOfString: 'A closing quote is missing. Add it on the same line.',
  UnexpectedEndOfComment: 'A comment is never closed. End it with */.',
  InvalidEscapeCharacter: 'A backslash starts an escape. In a file name write / instead.',
  InvalidCharacter: 'Quoted text holds a tab or another control character. Remove it.',
};

function syntaxError(text: string, code: ParseErrorCode, offset: number, length: number): InputError {
  const token = text.slice(offset, offset + Math.min(length, 30));
  const decimalComma = /\d,$/.test(text.slice(Math.max(0, offset - 2), offset)) && /^\d/.test(token);
  const remedy = decimalComma
    ? 'A number has a decimal comma. Write a point instead.'
    : (SYNTAX_REMEDIES[printParseErrorCode(code)] ??
      `${JSON.stringify(token)} cannot be read as JSON. Put text and values with units in straight double quotes.`);
  return InputError.at(`line ${lineAt(text, offset)}`, remedy);
}

/** Outside quotes and comments, turns what word processors and web pages substitute back into JSON's characters. */
function straightened(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|[“”„][^"“”\n]*[“”]|[\u00a0\u2009\u202f\u200b−]/g, (match) => {
    if (match[0] === '"' || match[0] === '/') return match;
    if (match.length > 1) return `"${match.slice(1, -1)}"`;
    return match === '−' ? '-' : ' ';
  });
}

/** JSON with comments and trailing commas. Throws an InputError that names the line. */
export function readJsonText(source: Uint8Array | string): Json | undefined {
  if (source.length > MAX_SCENARIO_BYTES) {
    throw InputError.at('', `A scenario may have ${MAX_SCENARIO_BYTES / 2 ** 20} MiB at most. Is this the right file?`);
  }
  const text = straightened(decodeText(source));
  const foreign = foreignEncodingAt(source, text);
  if (foreign >= 0) {
    throw InputError.at(
      `line ${lineAt(text, foreign)}`,
      'The encoding of this text cannot be told. Save the file as UTF-8.',
    );
  }
  const top: Json[] = [];
  const open: { items: Json[]; keys?: Set<string> }[] = [{ items: top }];
  const add = (value: Json): void => void open[open.length - 1].items.push(value);
  const begin = (offset: number, keys?: Set<string>): void => {
    if (open.push({ items: [], keys }) <= MAX_NESTING) return;
    throw InputError.at(`line ${lineAt(text, offset)}`, `This nests deeper than ${MAX_NESTING} levels. Flatten it.`);
  };
  const end = (): void => {
    const { items, keys } = open.pop() ?? { items: [] };
    add(keys ? Object.fromEntries([...keys].map((key, at) => [key, items[at]])) : items);
  };
  if (text.trim() === '') return undefined;
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(offset, new Set()),
      onArrayBegin: (offset) => begin(offset),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: add,
      onObjectProperty(key, offset) {
        const { keys } = open[open.length - 1];
        if (keys?.has(key)) throw InputError.at(`line ${lineAt(text, offset)}`, `"${key}" is given twice. Keep one.`);
        keys?.add(key);
      },
      onError(code, offset, length) {
        throw syntaxError(text, code, offset, length);
      },
    },
    OPTIONS,
  );
  return top[0];
}

export function readScenarioText(source: Uint8Array | string): ScenarioDocument {
  const document = readJsonText(source);
  if (isRecord(document)) return document;
  const cause = document === undefined ? 'The file is empty.' : 'A scenario is a block of keys in { }.';
  throw InputError.at('', `${cause} Start from one of the examples.`);
}

/** A value typed on a command line or in a field: JSON where it is JSON, else text such as `6 pN`. */
export function readValueText(typed: string): Json {
  const text = typed.trim();
  try {
    const value = readJsonText(text);
    return value === undefined ? '' : value;
  } catch (error) {
    // A shell takes the quotes out of ["1 um", 0, 0].
    if (/^\[[^[\]{}]*\]$/.test(text)) return text.slice(1, -1).split(',').map(readValueText);
    if (/^[[{]/.test(text)) throw error;
    return text;
  }
}

/** Adds to each problem the line of `source` where its key, or else the nearest block around it, stands. */
export function withLines(problems: readonly Problem[], source: Uint8Array | string): Problem[] {
  const lines = new Map<string, number>();
  visit(
    straightened(decodeText(source)),
    {
      onObjectProperty: (key, _offset, _length, line, _column, path) =>
        void lines.set(looseName(formatPath([...path(), key])), line + 1),
      onObjectBegin: (_offset, _length, line, _column, path) => void lines.set(looseName(formatPath(path())), line + 1),
    },
    OPTIONS,
  );
  return problems.map((problem) => {
    let key = looseName(problem.path);
    while (key !== '' && !lines.has(key)) key = key.slice(0, Math.max(0, key.lastIndexOf('.'), key.lastIndexOf('[')));
    return key === '' ? problem : { ...problem, path: `${problem.path} (line ${lines.get(key)})` };
  });
}
