import type { Json } from '../../shared/core/frame';
import { parseQuantity, unitFactor } from '../../shared/scenario/units';

const BARE_NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** A stored value as its box shows it: a number in the box's unit, or else the text as it was typed. */
export function shownValue(value: Json | undefined, unit: string): string {
  if (value === undefined) return '';
  const parsed = typeof value === 'string' && unit !== '' ? parseQuantity(value, unit) : undefined;
  const si = typeof value === 'number' ? value : parsed && 'value' in parsed ? parsed.value : undefined;
  if (si === undefined) return typeof value === 'string' ? value : JSON.stringify(value);
  return String(Number((si / unitFactor(unit)).toPrecision(10)));
}

/**
 * What to store for typed text. A bare number is in the box's unit. Anything else is kept as typed, for the scenario's
 * own reader to accept or explain.
 */
export function typedValue(typed: string, unit: string): Json | undefined {
  const text = typed.trim().replace(/−/g, '-');
  if (text === '') return undefined;
  if (!BARE_NUMBER.test(text)) return text;
  if (unit !== '') return `${text} ${unit}`;
  const parsed = parseQuantity(text, '');
  return 'value' in parsed && Number.isFinite(parsed.value) ? parsed.value : text;
}
