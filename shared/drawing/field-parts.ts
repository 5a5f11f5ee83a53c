import type { Field, Quantity } from '../core/frame';
import type { Drawable } from './drawable';

/** Something that can be drawn from a field, such as its magnitude. */
export interface Part {
  readonly value: string;
  readonly label: string;
}

export interface FieldChoice {
  readonly quantity: Quantity;
  readonly parts: readonly Part[];
}

const COMPONENTS = ['x', 'y', 'z'].map((name) => ({ value: name, label: `${name} component` }));
const MAGNITUDE = { value: 'magnitude', label: 'Magnitude' };
const DIRECTOR_PARTS = [
  { value: 'orientation', label: 'Orientation' },
  { value: 'axis', label: 'Orientation, n ≡ −n' },
  ...COMPONENTS,
  { value: 'tilt', label: 'Tilt from z' },
];

/** Whether a part is a direction, drawn on the colour sphere, and not a number. */
export const isOrientation = (part: string): boolean => part === 'orientation' || part === 'axis';

export function partsOf({ kind }: Quantity, { components }: Field): readonly Part[] {
  if (components === 1) return [{ value: '0', label: 'Value' }];
  if (kind === 'director') return DIRECTOR_PARTS;
  if (kind === 'vector' && components === 3) return [MAGNITUDE, ...COMPONENTS];
  return [MAGNITUDE, ...Array.from({ length: components }, (_, at) => ({ value: `${at}`, label: `Entry ${at + 1}` }))];
}

export function fieldChoices({ frame, quantities }: Drawable): FieldChoice[] {
  return quantities
    .filter(({ kind, name }) => kind !== 'series' && name !== 'solid' && Object.hasOwn(frame.fields, name))
    .map((quantity) => ({ quantity, parts: partsOf(quantity, frame.fields[quantity.name]) }));
}

export const resolvePart = (parts: readonly Part[], wanted: string): string =>
  (parts.find(({ value }) => value === wanted) ?? parts[0]).value;

/** The wanted field and part, or the first of each that exists. */
export function resolveChoice(
  choices: readonly FieldChoice[],
  wanted: { readonly field: string; readonly part: string },
  numbersOnly = false,
): (FieldChoice & { readonly part: string }) | undefined {
  const choice = choices.find(({ quantity }) => quantity.name === wanted.field) ?? choices.at(0);
  if (!choice) return undefined;
  const parts = choice.parts.filter(({ value }) => !(numbersOnly && isOrientation(value)));
  return { ...choice, parts, part: resolvePart(parts, wanted.part) };
}
