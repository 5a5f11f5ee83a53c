import { InputError } from '../../core/errors';
import { cellsOf, isMissing, numberIn, SEPARATORS } from './cells';
import type { Line } from './lines';
import { isComment, withoutCommentMark } from './lines';

export interface Label {
  /** Empty if the table has no heading. */
  readonly name: string;
  /** As written after the name, as in "x (µm)" or "x [µm]", or in a row of units under the heading. */
  readonly unit?: string;
}

/** How a table is set out, as its first lines show. */
export interface Layout {
  readonly separator: string;
  /** The number of the line with the first row of data. */
  readonly firstLine: number;
  /** One for each column. */
  readonly labels: readonly Label[];
  readonly hasHeading: boolean;
  /** The lines above the data that are not the heading. */
  readonly titles: readonly string[];
}

const MOST_COLUMNS = 4096;
const UNIT = /^(|[-–1]|[([].*[)\]]|[pnuµμmck]?(m|s|V|Pa|N|J|T|Hz)(\/[\w^]+)?|deg|rad|°|°C|K|%|a\.u\.)$/;

const countNumbers = (cells: readonly string[]): number => cells.filter((cell) => numberIn(cell) !== undefined).length;
const countWords = (cells: readonly string[]): number =>
  cells.filter((cell) => !isMissing(cell)).length - countNumbers(cells);

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** The separator that leaves the most numbers and the least else. */
function separatorOf(lines: readonly Line[]): string {
  const scores = SEPARATORS.map((separator) =>
    lines.reduce((sum, { text }) => {
      const cells = cellsOf(text, separator);
      const numbers = countNumbers(cells);
      return numbers > 0 ? sum + numbers ** 2 / (numbers + countWords(cells)) : sum;
    }, 0),
  );
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

function labelOf(cell: string, unitCell = ''): Label {
  const [, name = cell, unit] = /^(.*?)\s*[([（]([^()[\]（）]*)[)\]）]$/.exec(cell.slice(0, 200)) ?? [];
  const below = unitCell.replace(/^[([]|[)\]]$|^[-–1]$/g, '');
  return { name, unit: unit || below || undefined };
}

/** The cells of a line that could head `width` columns. A heading in a comment often has another separator. */
function headingCells(line: string, separator: string, width: number): string[] | undefined {
  const plain = withoutCommentMark(line);
  for (const text of [plain, plain.replace(/^\s*\w[\w ]{0,30}[:=]\s*/, '')]) {
    for (const mark of [separator, ...SEPARATORS]) {
      const cells = cellsOf(mark === ' ' ? text.replace(/(\w) ([([])/g, '$1$2') : text, mark);
      while (cells.length > width && cells.at(-1) === '') cells.pop();
      if (cells.length === width) return cells;
    }
  }
  return undefined;
}

/** The last line above the data that names its columns, with the row of units under it if there is one. */
function findHeading(above: readonly Line[], separator: string, width: number, filled: number) {
  const fitting = above.flatMap((line) => {
    const cells = headingCells(line.text, separator, width) ?? headingCells(line.text, separator, filled);
    return cells && !cells.every((cell) => /^[-=_:]{2,}$/.test(cell)) ? [{ line, cells }] : [];
  });
  const last = fitting.at(-1);
  const units = fitting.length > 1 && last?.cells.every((cell) => UNIT.test(cell)) ? last : undefined;
  const names = fitting.findLast((found) => found !== units && 2 * countWords(found.cells) >= filled);
  return { names, units: names && units };
}

/** Throws an InputError if the lines hold no row of numbers. */
export function layoutOf(opening: readonly Line[]): Layout {
  const candidates = opening.filter(({ text }) => !isComment(text));
  const separator = separatorOf(candidates.slice(-50));
  const rows = candidates
    .map((line) => ({ line, cells: cellsOf(line.text, separator) }))
    .filter(({ cells }) => countNumbers(cells) > 0);
  if (rows.length === 0) throw InputError.at('', 'The file has no rows of numbers. Check that it is the right one.');
  const usual = commonest(rows.map(({ cells }) => countNumbers(cells)));
  const typical = rows.find(({ cells }) => countNumbers(cells) === usual) ?? rows[0];
  const width = typical.cells.length;
  if (width > MOST_COLUMNS) {
    throw InputError.at(`line ${typical.line.number}`, `This row has over ${MOST_COLUMNS} columns. Save fewer.`);
  }
  // A row with gaps or a slip is data too, unless it has too few numbers to be more than a title.
  const { line } = rows.find(({ cells }) => cells.length === width && 2 * countNumbers(cells) > usual) ?? typical;
  const above = opening.filter(({ number }) => number < line.number);
  const filled = typical.cells.findLastIndex((cell) => cell !== '') + 1;
  const { names, units } = findHeading(above.slice(-50), separator, width, filled);
  return {
    separator,
    firstLine: line.number,
    labels: Array.from({ length: width }, (_, at) => labelOf(names?.cells[at] ?? '', units?.cells[at])),
    hasHeading: names !== undefined,
    titles: above.filter((one) => one !== names?.line && one !== units?.line).map(({ text }) => text),
  };
}
