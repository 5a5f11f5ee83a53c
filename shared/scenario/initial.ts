import { z } from 'zod';
import { directorFormulas } from './anchoring';
import { fieldImport } from './field-import';
import { count, described, file, quantity } from './parameters';
import { textureSchema } from './textures';

export const initialSchema = described(
  z.strictObject({
    followAnchoring: described(z.boolean(), {
      label: 'Follow the anchoring',
      help: 'The background turns evenly from one wall’s easy axis to that of the wall opposite, in place of a given director.',
    }).default(false),
    director: described(
      directorFormulas,
      { label: 'Director', help: 'The background: three numbers, or formulas in x, y and z.' },
      'formula',
    ).default([0, 0, 1]),
    file: file({
      label: 'Field file',
      help: 'A director or Q field from another program, stretched over the box in place of the background.',
    }).optional(),
    import: fieldImport,
    textures: described(z.array(textureSchema).max(1000), {
      label: 'Textures',
      help: 'Laid over the background, in order. They wrap across periodic faces.',
    }).default([]),
    minimise: described(
      z.strictObject({
        tolerance: quantity('', {
          label: 'Tolerance',
          help: 'Stop when no torque density exceeds this many K/Δx², with K the largest Frank constant.',
          above: 0,
        }).prefault(1e-5),
        maxIterations: count({
          label: 'Most iterations',
          help: 'Give up after this many.',
          min: 1,
          max: 10_000_000,
          advanced: true,
        }).default(50_000),
      }),
      { label: 'Minimise first', help: 'Find the nearest minimum of the energy before the clock starts.' },
    ).optional(),
    relaxFor: quantity('s', {
      label: 'Relax for',
      help: 'Let the director relax without flow for this long before the clock starts.',
      min: 0,
    }).prefault(0),
  }),
  { label: 'Initial state', help: 'The director at the start. The fluid starts at rest.' },
).prefault({});

export type Initial = z.output<typeof initialSchema>;
