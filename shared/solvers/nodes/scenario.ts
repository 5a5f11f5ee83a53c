import { z } from 'zod';
import { directorFormulas } from '../../scenario/anchoring';
import { baseShape, gridSchemaWith } from '../../scenario/base';
import { count, type Description, described, quantity, type Range } from '../../scenario/parameters';

const LARGEST = 1e12;

/** A number in the model's own units. */
export const number = (label: string, help: string, range: Range & Pick<Description, 'advanced'> = {}) =>
  quantity('', { label, help, ...(range.above === undefined && { min: -LARGEST }), max: LARGEST, ...range });

export const positive = (label: string, help: string, advanced?: boolean) =>
  number(label, help, { min: 1 / LARGEST, advanced });

export const formula = (label: string, help: string) =>
  described(z.union([z.number(), z.string()]), { label, help }, 'formula');

export const timeStep = positive('Time step', 'Shortened if need be, so that a whole number fits between frames.');

export const maxIterations = count({
  label: 'Most iterations',
  help: 'A solve that needs more stops the run.',
  min: 1,
  max: 1_000_000,
}).default(2000);

export const directorField = described(
  directorFormulas,
  { label: 'Director', help: 'Three numbers, or formulas in x, y and z, of any length.' },
  'formula',
);

/** The keys of every model that is posed without dimensions. */
export const reducedShape = {
  ...baseShape,
  units: described(z.literal('reduced'), { label: 'Units', help: 'Numbers have no dimensions.' }).default('reduced'),
  grid: gridSchemaWith(
    '',
    positive('Spacing', 'The edge of one cell.'),
    'The simulated box. Values live on the corners of its cells.',
  ),
};
