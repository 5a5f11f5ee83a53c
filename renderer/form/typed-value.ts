import type { Json } from '../../shared/core/frame';
import { parseQuantity, siValue, splitQuantity, unitFactor } from '../../shared/scenario/units';
import { workedOut } from './arithmetic';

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
 * What to store for typed text. A bare number is in the box's unit, and arithmetic is worked out. Anything else is kept
 * as typed, for the scenario's own reader to accept or explain.
 */
export function typedValue(typed: string, unit: string): Json | undefined {
  const text = typed.trim().replace(/−/g, '-');
  if (text === '') return undefined;
  if (!BARE_NUMBER.test(text)) {
    const sum = Number.isNaN(siValue(text, unit)) ? workedOut(text, unit) : undefined;
    return sum === undefined ? text : sum.unit === '' ? sum.value : `${sum.value} ${sum.unit}`;
  }
  if (unit !== '') return `${text} ${unit}`;
  const parsed = parseQuantity(text, '');
  return 'value' in parsed && Number.isFinite(parsed.value) ? parsed.value : text;
}

/** The unit in which a value or its first component was typed, or else the usual one. */
export function typedUnit(value: Json | undefined, usual: string): string {
  const typed = [value].flat().find((part) => typeof part === 'string' && !Number.isNaN(siValue(part, usual)));
  const parts = usual !== '' && typeof typed === 'string' ? splitQuantity(typed) : undefined;
  return parts && 'unit' in parts ? parts.unit : usual;
}

/** A vector with one component as it was typed, and the others in the unit of that one. */
export function withComponent(parts: readonly Json[], index: number, typed: Json, unit: string): Json[] {
  const next = typedUnit(typed, unit);
  const converted = (part: Json): Json =>
    typeof part === 'string' && next !== unit && !Number.isNaN(siValue(part, unit))
      ? `${shownValue(part, next)} ${next}`
      : part;
  return parts.map((part, at) => (at === index ? typed : converted(part)));
}

/** In SI, text that was typed over `shown`, such as "5 µm", whose unit a bare number takes. NaN if it is no such quantity. */
export function retypedValue(typed: string, shown: string): number {
  const parts = splitQuantity(shown);
  const unit = 'unit' in parts && !Number.isNaN(siValue(shown, parts.unit)) ? parts.unit : '';
  return siValue(typedValue(typed, unit), unit);
}
