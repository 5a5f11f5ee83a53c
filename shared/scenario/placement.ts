import { z } from 'zod';
import { described, triple, vector } from './parameters';

/** The bound on a length in any units. One in metres has a far lower one, which `parseScenario` checks. */
export const LONGEST = 1e12;
export const MAX_COPIES = 10_000;

export const centre = vector('µm', {
  label: 'Centre',
  help: 'The middle of the box if omitted.',
  min: -LONGEST,
  max: LONGEST,
}).optional();

export const arraySchema = described(
  z.strictObject({
    count: described(triple(z.int().min(1).max(1000)), { label: 'Copies', help: 'How many along x, y and z.' })
      .refine(([x, y, z]) => x * y * z <= MAX_COPIES, `That is too many copies. Use at most ${MAX_COPIES} in all.`)
      .default([2, 2, 1]),
    spacing: vector('µm', {
      label: 'Spacing',
      help: 'From centre to centre along x, y and z. The copies share the box evenly if omitted.',
      min: 0,
      max: LONGEST,
    }).optional(),
  }),
  { label: 'Array', help: 'Regular copies, laid out about the centre.', advanced: true },
).optional();

export type RegularArray = z.output<typeof arraySchema>;
