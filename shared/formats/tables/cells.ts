import { numberOf } from '../readers/scanner';

/** In order of preference where they split a file equally well. A space stands for any run of blanks. */
export const SEPARATORS = ['\t', ';', ',', '|', ' '];

const MISSING = /^(|na|n\/a|#n\/a|null|none|--?)$/i;
const DECIMAL_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}(\.\d{3})+)?,\d+(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+\.\d*$/;

/** A number such as 1,250, whose comma could be a decimal one or mark thousands. */
export const isAmbiguous = (cell: string): boolean => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell);

export const hasDecimalComma = (cell: string): boolean => DECIMAL_COMMA.test(cell.replace(/−/g, '-'));

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** The number in a cell, with a decimal point or comma and perhaps digits in groups. Undefined for anything else. */
export function numberIn(cell: string): number | undefined {
  const plain = numberOf(cell);
  if (plain !== undefined || cell.length > 100) return plain;
  const text = cell
    .replace(/[−–]/g, '-')
    .replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?<=\d)['’\u00a0\u202f](?=\d{3}(\D|$))/g, '');
  if (DECIMAL_COMMA.test(text)) return numberOf(text.replaceAll('.', '').replace(',', '.'));
  return numberOf(GROUPED.test(text) ? text.replaceAll(',', '') : text);
}

function splitQuoted(line: string, separator: string): string[] {
  const cells = [''];
  let quoted = false;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === '"' && quoted && line[at + 1] === '"') cells[cells.length - 1] += line[at++];
    else if (character === '"') quoted = !quoted;
    else if (quoted || (separator === ' ' ? !/\s/.test(character) : character !== separator)) {
      cells[cells.length - 1] += character;
    } else if (separator !== ' ' || cells.at(-1) !== '') cells.push('');
  }
  return cells;
}

/** The trimmed cells of one line. Double quotes protect separators, as in RFC 4180. */
export function cellsOf(line: string, separator: string): string[] {
  const text = separator === ' ' ? line.trim() : line;
  const cells = text.includes('"') ? splitQuoted(text, separator) : text.split(separator === ' ' ? /\s+/ : separator);
  return cells.map((cell) => cell.trim());
}
