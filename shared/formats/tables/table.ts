import { InputError } from '../../core/errors';
import { MAX_VALUES, valueCount } from '../samples';
import { cellsOf, hasDecimalComma, isAmbiguous, isMissing, numberIn } from './cells';
import type { Label, Layout } from './layout';
import { layoutOf } from './layout';
import type { Line } from './lines';
import { isBlank, isComment, linesOf } from './lines';

export interface Column extends Label {
  /** NaN where a cell is empty or holds text. */
  readonly values: Float64Array;
  /** The first cell that holds neither a number nor a mark for a missing one. */
  readonly firstText?: Line;
}

export interface Table extends Pick<Layout, 'hasHeading' | 'titles'> {
  readonly columns: readonly Column[];
  /** For each row, its line in the file. */
  readonly lines: Uint32Array;
  /** What was left out. */
  readonly notes: readonly string[];
}

/** The layout is told from this many lines, or from those in this many characters. */
const OPENING = { lines: 500, characters: 2 ** 20 };

function openingOf(bytes: Uint8Array): Line[] {
  const opening: Line[] = [];
  let [rows, characters] = [0, 0];
  for (const line of linesOf(bytes)) {
    if (isBlank(line.text)) continue;
    opening.push(line);
    rows += Number(!isComment(line.text));
    characters += line.text.length;
    if (rows >= OPENING.lines || characters > OPENING.characters) break;
  }
  return opening;
}

/** Follows the decimal marks of a file, which must agree and must not be open to two readings. */
class DecimalMarks {
  private point?: Line;
  private comma?: Line;
  private commaIsDecimal = false;

  see(text: string, number: number): void {
    if (text.includes(',') && hasDecimalComma(text)) {
      this.comma ??= { number, text };
      this.commaIsDecimal ||= !isAmbiguous(text);
    } else if (!this.point && text.includes('.')) this.point = { number, text };
  }

  check(): void {
    const { point, comma } = this;
    if (!comma || (this.commaIsDecimal && !point)) return;
    const cause = point
      ? `"${comma.text}" has a comma, but "${point.text}" in line ${point.number} has a point.`
      : `The comma in "${comma.text}" could be a decimal one or mark thousands.`;
    throw InputError.at(`line ${comma.number}`, `${cause} Save the numbers with decimal points and no groups.`);
  }
}

/** A list of numbers that grows past what a plain array can hold. */
class Numbers {
  private data = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.data.length) {
      const full = this.data;
      this.data = new Float64Array(Math.ceil(1.5 * full.length));
      this.data.set(full);
    }
    this.data[this.length++] = value;
  }

  get values(): Float64Array {
    return this.data.subarray(0, this.length);
  }
}

/**
 * Reads a table of numbers as people save it: any usual encoding and separator, decimal commas, quotes, comments, title
 * rows, a heading with units, and blank rows. Lines of text under the last row, such as totals, are left out with a note.
 */
export function readTable(bytes: Uint8Array): Table {
  const { separator, firstLine, labels, hasHeading, titles } = layoutOf(openingOf(bytes));
  const stores = labels.map(() => new Numbers());
  const firstTexts: (Line | undefined)[] = [];
  const lines = new Numbers();
  const marks = new DecimalMarks();
  let leading = -1;
  let footer: Line | undefined;
  for (const line of linesOf(bytes)) {
    if (line.number < firstLine || isBlank(line.text) || isComment(line.text)) continue;
    const cells = cellsOf(line.text, separator);
    const numbers = cells.map(numberIn);
    if (leading < 0) leading = numbers.findIndex((value) => value !== undefined);
    if (numbers[leading] === undefined && (!isMissing(cells[leading] ?? '') || cells.length <= leading)) {
      // Files that were joined repeat their heading.
      if (!hasHeading || !cells[leading]?.startsWith(labels[leading].name)) footer ??= line;
      continue;
    }
    if (footer) throw strayText({ ...footer, text: cellsOf(footer.text, separator)[leading] ?? footer.text });
    if (cells.length < labels.length || cells.slice(labels.length).some(Boolean)) {
      throw InputError.at(
        `line ${line.number}`,
        `This row has ${cells.length} columns, not ${labels.length}. Complete it, or check that the file is whole.`,
      );
    }
    if (lines.length * labels.length >= MAX_VALUES) valueCount([lines.length + 1, labels.length]);
    for (const [at, store] of stores.entries()) {
      store.push(numbers[at] ?? Number.NaN);
      if (numbers[at] !== undefined) marks.see(cells[at], line.number);
      else if (!isMissing(cells[at])) firstTexts[at] ??= { number: line.number, text: cells[at] };
    }
    lines.push(line.number);
  }
  marks.check();
  const columns = labels
    .map((label, at) => ({ ...label, values: stores[at].values, firstText: firstTexts[at] }))
    .filter(({ name, values, firstText }) => name !== '' || firstText || !values.every(Number.isNaN));
  const notes = footer ? [`The text under the last row, from line ${footer.number} on, is left out.`] : [];
  return { columns, lines: Uint32Array.from(lines.values), hasHeading, titles, notes };
}

const strayText = ({ number, text }: Line): InputError =>
  InputError.at(
    `line ${number}`,
    `${JSON.stringify(text.slice(0, 30))} stands where a number belongs. Correct or remove it.`,
  );

/** The values of a column that must hold numbers. Throws an InputError at the first cell with text. */
export function numbersOf({ values, firstText }: Column): Float64Array {
  if (firstText) throw strayText(firstText);
  return values;
}
