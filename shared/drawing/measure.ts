import type { Field, Quantity } from '../core/frame';
import { cellCount } from '../core/grid';
import type { Drawable } from './drawable';
import { isHeadless } from './headless';
import { unitIn } from './units';

export type Range = readonly [min: number, max: number];

/** One number for each cell, drawn from a field. */
export interface Measure {
  readonly label: string;
  readonly unit: string;
  /** NaN in solids. */
  readonly values: Float32Array;
  readonly range: Range;
}

/** Numbers that differ by less than this share of their size differ only by the rounding of single precision. */
const ROUND_OFF = 1e-5;

function partReader({ components, data }: Field, part: string): (cell: number) => number {
  if (part === 'tilt') return (cell) => Math.acos(Math.min(1, Math.abs(data[3 * cell + 2])));
  if (part === 'magnitude') {
    return (cell) => {
      let sum = 0;
      for (let at = components * cell; at < components * (cell + 1); at++) sum += data[at] ** 2;
      return Math.sqrt(sum);
    };
  }
  const offset = /\d/.test(part) ? Number(part) : 'xyz'.indexOf(part);
  return (cell) => data[components * cell + offset];
}

/** What the finite values span. What is uniform but for rounding is shown against zero, not as a picture of the rounding. */
export function rangeOf(values: ArrayLike<number>): Range {
  let min = Infinity;
  let max = -Infinity;
  for (let at = 0; at < values.length; at++) {
    if (!Number.isFinite(values[at])) continue;
    if (values[at] < min) min = values[at];
    if (values[at] > max) max = values[at];
  }
  if (min > max) return [0, 0];
  return max - min > ROUND_OFF * Math.max(-min, max) ? [min, max] : [Math.min(0, min), Math.max(0, max)];
}

export function measure({ frame, solids, reduced }: Drawable, quantity: Quantity, part: string): Measure {
  const field = frame.fields[quantity.name];
  const unsigned = quantity.kind === 'director' && part !== 'tilt' && isHeadless(frame, quantity.name);
  const read = partReader(field, part);
  const values = new Float32Array(cellCount(frame.grid));
  for (let cell = 0; cell < values.length; cell++) {
    const value = solids?.owner[cell] ? Number.NaN : read(cell);
    values[cell] = unsigned ? Math.abs(value) : value;
  }
  const name = field.components === 1 || part === 'magnitude' ? quantity.label : `${quantity.label}, ${part}`;
  const label = unsigned ? `|${name}|` : name;
  const unit = unitIn(quantity.unit, reduced);
  if (part === 'tilt') return { label, unit: 'rad', values, range: [0, Math.PI / 2] };
  if (quantity.kind === 'director') return { label, unit, values, range: [unsigned ? 0 : -1, 1] };
  const [min, max] = rangeOf(values);
  // A vector's length is shown from zero, as the length of its arrow is.
  return { label, unit, values, range: [quantity.kind === 'vector' && part === 'magnitude' ? 0 : min, max] };
}
