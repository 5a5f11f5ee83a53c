import { z } from 'zod';
import { count, described, quantity, variant } from '../../../scenario/parameters';
import { outOfPlane } from '../triangles/scheme';

const degree = (label: string, help: string) => count({ label, help, min: 1, max: 10 });

export const adaptiveScheme = variant(
  'adaptive-mesh',
  {
    label: 'Adaptive mesh',
    help: 'Equilibria in two dimensions, on triangles whose degree rises round defects. Each frame is one equilibrium.',
  },
  {
    spacing: quantity('nm', {
      label: 'Element size',
      help: 'Away from the walls. A sixteenth of the shorter side if omitted.',
      above: 0,
    }).optional(),
    wallSpacing: quantity('nm', {
      label: 'Size at walls',
      help: 'Elements grow from this with the distance from a wall.',
      above: 0,
    }).optional(),
    grading: described(
      z.union([z.number(), z.string()]),
      {
        label: 'Grading',
        help: 'A formula in x, y and z, between 0.001 and 1, that multiplies the element size.',
        advanced: true,
      },
      'formula',
    ).optional(),
    cornerRadius: quantity('nm', {
      label: 'Corner radius',
      help: 'Rounds the corners of a box with four walls.',
      min: 0,
    }).prefault(0),
    lowestDegree: degree('Lowest degree', 'Every element starts with it.').default(2),
    highestDegree: degree('Highest degree', 'Make it the lowest for a fixed mesh.').default(10),
    tolerance: quantity('', {
      label: 'Tolerance',
      help: "An element's degree rises if one more would change its energy per length by twice this many Frank constants.",
      above: 0,
    }).prefault(1e-3),
    outOfPlane,
    continuation: quantity('', {
      label: 'Continuation',
      help: 'The share of the bulk energy in the first pass, which grows fourfold in each. If omitted, cores start at a hundredth of the shorter side.',
      min: 1e-12,
      max: 1,
      advanced: true,
    }).optional(),
    passes: count({
      label: 'Most passes',
      help: 'Of adaptation, once the bulk energy is whole.',
      min: 0,
      max: 100,
      advanced: true,
    }).default(8),
    maxIterations: count({
      label: 'Most iterations',
      help: 'Give up after this many Newton steps in one pass.',
      min: 1,
      max: 100_000,
      advanced: true,
    }).default(200),
  },
);

export type AdaptiveScheme = z.output<typeof adaptiveScheme>;
