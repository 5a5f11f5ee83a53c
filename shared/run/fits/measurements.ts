import { z } from 'zod';
import { InputError } from '../../core/errors';
import { type Column, numbersOf, type Table } from '../../formats/tables/table';
import { looseName } from '../../scenario/spelling';
import { parseQuantity } from '../../scenario/units';
import type { FitOutput } from './outputs';

export const measurementsSchema = z.object({
  /** In seconds, rising. */
  times: z.array(z.number()),
  values: z.array(z.number()),
  /** The output's SI unit, or where the scale is free whatever the table says. */
  unit: z.string(),
});
export type Measurements = z.output<typeof measurementsSchema>;

/** What the user says about a table. Anything empty is told from the table itself. */
export interface TableChoice {
  /** A column's name, or its number from 1. */
  readonly timeColumn?: string;
  readonly valueColumn?: string;
  readonly timeUnit?: string;
  readonly valueUnit?: string;
  readonly freeScale?: boolean;
}

export const MAX_TABLE_BYTES = 50e6;
const MOST_ROWS = 100_000;

export const columnTitle = ({ name }: Column, at: number): string => name || `column ${at + 1}`;

/** The SI value of one `unit`, if it measures the same as `like`. */
function factorOf(unit: string, like: string): number | undefined {
  if (like === '' && unit === '%') return 0.01;
  const parsed = parseQuantity(`1 ${unit}`, like);
  return 'value' in parsed ? parsed.value : undefined;
}

/** A column's unit, which headings such as "t/ms" and "flow_nL/s" give after its name. */
function unitOf({ name, unit }: Column, like: string): string | undefined {
  const tails = [...name.slice(0, 100).matchAll(/[/_ ]/g)].map(({ index }) => name.slice(index + 1).trim());
  return unit ?? tails.find((tail) => tail !== '' && factorOf(tail, like) !== undefined);
}

const listOf = ({ columns }: Table): string => columns.slice(0, 12).map(columnTitle).join(', ');

function columnNamed(table: Table, typed: string): Column {
  const names = ({ name, unit }: Column): string[] => [name, `${name} (${unit})`, `${name} [${unit}]`].map(looseName);
  const found =
    table.columns.find((column) => names(column).includes(looseName(typed))) ?? table.columns[Number(typed) - 1];
  if (found) return found;
  throw InputError.at('', `There is no column "${typed}". Give the name or the number of one of: ${listOf(table)}.`);
}

/** The columns of time and of the value. The second is undefined where several would do. */
export function guessColumns(
  table: Table,
  output: FitOutput,
  { timeColumn, valueColumn }: TableChoice,
): [Column, Column | undefined] {
  const numeric = table.columns.filter(({ values }) => values.some(Number.isFinite));
  const time = timeColumn
    ? columnNamed(table, timeColumn)
    : (numeric.find((column) => factorOf(unitOf(column, 's') ?? '', 's') !== undefined) ??
      numeric.find(({ name }) => /^t$|time/i.test(name)) ??
      numeric[0]);
  if (valueColumn) return [time, columnNamed(table, valueColumn)];
  const others = numeric.filter((column) => column !== time);
  const named = others.find(({ name }) => [output.name, output.label].map(looseName).includes(looseName(name)));
  return [time, named ?? (others.length === 1 ? others[0] : undefined)];
}

/** What a column's numbers are multiplied by to give SI. `what` names it in messages. */
function scaleOf(unit: string | undefined, like: string, what: 'time' | 'value', warnings: string[]): number {
  if (unit === undefined) {
    if (like !== '')
      warnings.push(`The ${what}s have no unit, and are taken to be in ${like}. Give their unit if it is another.`);
    return 1;
  }
  const factor = factorOf(unit, like);
  if (factor !== undefined) return factor;
  const wanted = like === '' ? 'a plain number or %' : `${like} or the like`;
  const remedy =
    what === 'time' ? 'Choose the column of time, or give its unit.' : 'Give their unit, or let the scale be free.';
  throw InputError.at('', `The ${what}s are in "${unit}", where ${wanted} is needed. ${remedy}`);
}

/** The times and values in a table, in order of time, with a warning for whatever was assumed or left out. */
export function measurementsIn(
  table: Table,
  output: FitOutput,
  choice: TableChoice,
  reduced: boolean,
): { measurements: Measurements; warnings: string[] } {
  if (table.columns.length < 2)
    throw InputError.at('', 'The table has one column. It needs one of time and one of values.');
  if (table.lines.length > MOST_ROWS) {
    throw InputError.at(
      '',
      `The table has ${table.lines.length} rows, and the limit is ${MOST_ROWS}. Average or thin them.`,
    );
  }
  const [time, value] = guessColumns(table, output, choice);
  if (!value || value === time) {
    throw InputError.at('', `It is not clear which column holds the values. Choose one of: ${listOf(table)}.`);
  }
  const warnings = [...table.notes];
  const timeScale = scaleOf(choice.timeUnit || unitOf(time, 's'), reduced ? '' : 's', 'time', warnings);
  const valueUnit = choice.valueUnit || unitOf(value, output.unit);
  const valueScale = choice.freeScale ? 1 : scaleOf(valueUnit, output.unit, 'value', warnings);
  const values = numbersOf(value);
  const all = Array.from(numbersOf(time), (at, row) => [at * timeScale, values[row] * valueScale]);
  const whole = all.filter((row) => row.every(Number.isFinite));
  const rows = whole.filter(([at]) => at >= 0).sort((a, b) => a[0] - b[0]);
  const leftOut = (count: number, why: string): string[] =>
    count > 0 ? [`${count === 1 ? '1 row' : `${count} rows`} ${why} ${count === 1 ? 'is' : 'are'} left out.`] : [];
  warnings.push(
    ...leftOut(all.length - whole.length, 'with a gap'),
    ...leftOut(whole.length - rows.length, 'from before t = 0'),
  );
  const unit = choice.freeScale ? (valueUnit ?? '') : output.unit;
  return {
    measurements: { times: rows.map(([at]) => at), values: rows.map(([, measured]) => measured), unit },
    warnings,
  };
}
