import { InputError } from '../../core/errors';
import type { Json } from '../../core/frame';
import { readValueText } from '../../scenario/text';
import { parseQuantity, splitQuantity } from '../../scenario/units';

export const MAX_POINTS = 10_000;
const MAX_TEXT = 100_000;

const HOW =
  'Write a list like "1 V, 2 V, 5 V", a range like "1 V..5 V:9" or "1..100:5:log", or whole numbers like 1..8.';

export function checkPointCount(count: number, path: string): void {
  if (count <= MAX_POINTS) return;
  throw InputError.at(
    path,
    `That makes ${count} points, and the limit is ${MAX_POINTS}. Use fewer, or several sweeps.`,
  );
}

const withUnit = (value: number, unit: string): Json => (unit === '' ? value : `${value} ${unit}`);

function range(key: string, text: string): Json[] {
  const [ends, count, scale = 'linear', ...rest] = text.split(':').map((part) => part.trim());
  const [first, last, ...others] = ends.split(/\.{2,3}|…/).map(splitQuantity);
  const logarithmic = scale.toLowerCase() === 'log';
  if (!first || !last || others.length + rest.length > 0 || (!logarithmic && scale !== 'linear')) {
    throw InputError.at(key, `This range cannot be read. ${HOW}`);
  }
  if ('problem' in first) throw InputError.at(key, first.problem);
  if ('problem' in last) throw InputError.at(key, last.problem);
  const unit = last.unit || first.unit;
  const [start, one] = [`${first.value} ${first.unit || unit}`, `1 ${unit}`].map((end) => parseQuantity(end, unit));
  if ('problem' in start || 'problem' in one) throw InputError.at(key, 'Give both ends the same kind of unit.');
  const [from, to] = [Number((start.value / one.value).toPrecision(12)), last.value];
  const whole = Number.isInteger(from) && Number.isInteger(to);
  const length = count === undefined && whole ? Math.abs(to - from) + 1 : Number(count);
  if (!Number.isInteger(length) || length < 1) throw InputError.at(key, `The range needs a number of points. ${HOW}`);
  checkPointCount(length, key);
  if (logarithmic && !(from * to > 0)) {
    throw InputError.at(key, 'A logarithmic range cannot reach zero. Give two ends of one sign.');
  }
  return Array.from({ length }, (_, at) => {
    const [steps, left] = [Math.max(1, length - 1), Math.max(1, length - 1) - at];
    const value = logarithmic ? from * (to / from) ** (at / steps) : (from * left + to * at) / steps;
    return withUnit(Number(value.toPrecision(12)), unit);
  });
}

/** Splits at each separator that is outside brackets and quotes. */
function splitOutside(text: string, separator: string): string[] {
  const items = [''];
  let [depth, quoted] = [0, false];
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    if (!quoted) depth += Number('[{'.includes(character)) - Number(']}'.includes(character));
    if (character === separator && depth === 0 && !quoted) items.push('');
    else items[items.length - 1] += character;
  }
  return items;
}

/** In "1, 2, 5 V" the last unit is meant for all. Any other mixture is more likely a decimal comma. */
function sharingUnit(key: string, values: readonly Json[]): Json[] {
  const parts = values.map((value) => (typeof value === 'object' ? undefined : splitQuantity(String(value))));
  const quantities = parts.flatMap((part) => (part && 'unit' in part ? [part] : []));
  const labelled = quantities.filter(({ unit }) => unit !== '');
  const bare = quantities.some(({ value, unit }) => unit === '' && value !== 0);
  if (quantities.length < values.length || labelled.length === 0) return [...values];
  if (labelled.length === 1 && labelled[0] === quantities.at(-1)) {
    return quantities.map(({ value }) => withUnit(value, labelled[0].unit));
  }
  if (!bare) return [...values];
  throw InputError.at(key, 'Only some of these values have a unit. Give each one its unit, and use decimal points.');
}

/** The values of one parameter as people type them: a list, a range, or a run of whole numbers. */
export function readValues(key: string, text: string): Json[] {
  if (text.length > MAX_TEXT) throw InputError.at(key, `This has over ${MAX_TEXT} characters. Use a range.`);
  if (/^\s*[-+−\d.][^"[{]*(\.\.|…)/.test(text.slice(0, 200))) return range(key, text);
  const bySemicolon = splitOutside(text, ';');
  const items = bySemicolon.length > 1 ? bySemicolon : splitOutside(text, ',');
  const spaced = items.slice(1).map((item) => /^\s/.test(item));
  const tight = items.slice(1).some((item, at) => /^\d/.test(item) && /\d$/.test(items[at]));
  if (bySemicolon.length === 1 && spaced.includes(true) && tight) {
    throw InputError.at(key, 'Some commas here may be decimal ones. Use decimal points, or ; between the values.');
  }
  const given = items.filter((item) => item.trim() !== '');
  if (given.length === 0) throw InputError.at(key, `There are no values. ${HOW}`);
  checkPointCount(given.length, key);
  return sharingUnit(key, given.map(readValueText));
}
