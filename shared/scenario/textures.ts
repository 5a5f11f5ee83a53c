import { z } from 'zod';
import { count, described, direction, quantity, variant } from './parameters';
import { arraySchema, centre, LONGEST } from './placement';

const size = (label: string, help: string) => quantity('µm', { label, help, above: 0, max: LONGEST });
const seed = count({ label: 'Seed', help: 'The same seed gives the same result.', min: 0, max: 2 ** 32 - 1 }).default(
  1,
);
const height = size('Height', 'Its extent along z. That of the box if omitted.').optional();

const scatter = described(
  z.strictObject({
    count: count({ label: 'Copies', help: 'How many to place.', min: 1, max: 1000 }).default(5),
    seed,
    separation: size('Separation', 'Least distance between centres. If omitted, copies may just touch.').optional(),
  }),
  { label: 'Scatter', help: 'Copies at random x and y, clear of each other, of walls and of solids.', advanced: true },
).optional();

const copies = { array: arraySchema, scatter };

export const textureSchema = z.discriminatedUnion('kind', [
  variant(
    'skyrmion',
    { label: 'Skyrmion', help: 'A twisted tube along z.' },
    { center: centre, radius: size('Radius', 'Where the director lies in the plane.').prefault('4 um'), ...copies },
  ),
  variant(
    'toron',
    { label: 'Toron', help: 'A skyrmion closed above and below by two point defects.' },
    {
      center: centre,
      radius: size('Radius', 'Where the director lies in the plane, at half height.').prefault('5 um'),
      height,
      ...copies,
    },
  ),
  variant(
    'hopfion',
    { label: 'Hopfion', help: 'A twisted tube bent into a ring, free of defects.' },
    {
      center: centre,
      radius: size('Radius', 'Of the ring on which the director is reversed.').prefault('6 um'),
      height,
      ...copies,
    },
  ),
  variant(
    'heliknoton',
    { label: 'Heliknoton', help: "A knot in a helix along z. It lays the material's helix if none comes before it." },
    { center: centre, radius: size('Radius', 'Where it meets the helix. One pitch if omitted.').optional(), ...copies },
  ),
  variant(
    'finger',
    { label: 'Finger', help: 'A cholesteric finger of the first kind, lying across the box.' },
    {
      center: centre,
      width: size('Width', 'One pitch if omitted.').optional(),
      height,
      angle: quantity('deg', { label: 'Angle', help: 'From x to its length, about z.' }).prefault(0),
      array: arraySchema,
    },
  ),
  variant(
    'twisted',
    { label: 'Twisted', help: 'Fills the box with a director that turns evenly from the low z face to the high one.' },
    {
      azimuth: quantity('deg', { label: 'Azimuth', help: 'From x, at the low face.' }).prefault(0),
      twist: quantity('deg', { label: 'Twist', help: 'The whole turn, anticlockwise about z.' }).prefault('90 deg'),
      tilt: quantity('deg', { label: 'Tilt', help: 'Out of the x–y plane.' }).prefault(0),
    },
  ),
  variant(
    'helix',
    { label: 'Helix', help: 'Fills the box with a cholesteric helix.' },
    {
      axis: direction({ label: 'Axis', help: 'The director turns about it.' }).prefault([0, 0, 1]),
      pitch: quantity('µm', { label: 'Pitch', help: "Of one full turn. The material's if omitted." })
        .refine((pitch) => pitch !== 0, "A pitch cannot be zero. Omit it to use the material's.")
        .optional(),
      phase: quantity('deg', { label: 'Phase', help: 'The turn at the origin.', advanced: true }).prefault(0),
    },
  ),
  variant(
    'random',
    { label: 'Random', help: 'Turns each cell at random, for a quench or to break a symmetry.' },
    {
      seed,
      amplitude: quantity('deg', {
        label: 'Amplitude',
        help: 'The largest turn. At 90° every orientation is equally likely.',
        min: 0,
        max: Math.PI / 2,
      }).prefault('90 deg'),
    },
  ),
]);

export type Texture = z.output<typeof textureSchema>;
