import { z } from 'zod';
import { directorFormulas } from '../../../scenario/anchoring';
import { count, described, quantity, variant, vector } from '../../../scenario/parameters';

const dualFrequency = z.strictObject({
  start: quantity('ms', { label: 'Start', help: 'When the drive changes to the high frequency.', min: 0 }).prefault(0),
  deltaEpsilon: quantity('', {
    label: 'Δε at the high frequency',
    help: "It replaces the material's from then on, and ε⊥ stays.",
    min: -1000,
    max: 1000,
  }).prefault(-2),
});

export const particleScheme = variant(
  'particles',
  { label: 'Particles', help: 'A cloud of points fitted to the surfaces, with implicit steps. No mesh is needed.' },
  {
    cellsPerParticle: vector('', {
      label: 'Cells per particle',
      help: 'The mean distance between particles along each axis, in cells of the grid that shows the result.',
      min: 0.1,
      max: 100,
    }).prefault([1, 1, 1]),
    grading: described(
      directorFormulas,
      {
        label: 'Grading',
        help: 'The relative distance between particles along x, y and z: each a number, or a formula in that coordinate.',
      },
      'formula',
    ).prefault([1, 1, 1]),
    jitter: quantity('', {
      label: 'Jitter',
      help: 'Moves each inner particle at random by up to this share of the distance to the next.',
      min: 0,
      max: 0.25,
      advanced: true,
    }).prefault(0),
    seed: count({ label: 'Seed', help: 'Of the jitter.', min: 0, max: 2 ** 32 - 1, advanced: true }).default(1),
    timeStep: quantity('µs', {
      label: 'Time step',
      help: 'The longest step. If omitted, a twentieth of the time in which the drives and the walls turn the director.',
      above: 0,
      advanced: true,
    }).optional(),
    dualFrequency: described(dualFrequency, {
      label: 'Dual frequency',
      help: 'A change of frequency that changes the dielectric anisotropy.',
      advanced: true,
    }).optional(),
  },
);

export type ParticleScheme = z.output<typeof particleScheme>;
