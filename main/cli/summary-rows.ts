import type { Json } from '../../shared/core/frame';
import { formatNumber } from '../../shared/core/numbers';
import { formatValue, readableUnit } from '../../shared/drawing/units';
import { isRecord } from '../../shared/scenario/document';

const MOST_ITEMS = 6;
const DIGITS = 4;
/** A component this much smaller than the largest of its vector is round-off. */
const ROUND_OFF = 1e-6;

/** The unit of a key of the summary, from the end of its path. */
export type UnitOf = (key: string) => string;

function numbersIn(values: readonly number[], unit: string): string {
  const largest = Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));
  if (values.length === 1) return formatValue(values[0], unit, DIGITS);
  const { factor, label } = readableUnit(unit, largest);
  const shown = values.map((value) => formatNumber(Math.abs(value) < ROUND_OFF * largest ? 0 : value / factor, DIGITS));
  return `(${shown.join(', ')}) ${label}`.trim();
}

/** The rows of a table for one key of a summary, with units and a few digits. */
export function summaryRows(key: string, value: Json, unitOf: UnitOf): string[][] {
  if (isRecord(value))
    return Object.entries(value).flatMap(([name, child]) => summaryRows(`${key}.${name}`, child, unitOf));
  const items: readonly Json[] = Array.isArray(value) ? value : [value];
  const shown = items.slice(0, MOST_ITEMS);
  const more = items.length > MOST_ITEMS ? [[key, `and ${items.length - MOST_ITEMS} more in summary.json`]] : [];
  if (shown.some(isRecord))
    return [...shown.flatMap((item, at) => summaryRows(`${key}[${at}]`, item, unitOf)), ...more];
  const numbers = shown.filter((item) => typeof item === 'number');
  const text = shown.length > 0 && numbers.length === shown.length ? numbersIn(numbers, unitOf(key)) : shown.join('  ');
  return [[key, text || 'none'], ...more];
}
