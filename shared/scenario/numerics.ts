import { z } from 'zod';
import { count, described, quantity } from './parameters';

export const numericsSchema = described(
  z.strictObject({
    collision: described(z.enum(['trt', 'bgk']), {
      label: 'Collision',
      help: 'Two relaxation times keep walls in place at any viscosity; BGK has one.',
    }).default('trt'),
    directorInterval: count({
      label: 'Director interval',
      help: 'Flow steps per director step.',
      min: 1,
      max: 1_000_000,
    }).optional(),
    latticeViscosity: quantity('', {
      label: 'Lattice viscosity',
      help: 'ν of the collision, in lattice units.',
      min: 0.001,
      max: 10,
    }).optional(),
    timeCompression: quantity('', {
      label: 'Time compression',
      help: 'S, by which inertia is exaggerated. One flow step lasts S·ν·Δx²·ρ/η.',
      above: 0,
    }).optional(),
    stepRefinement: count({
      label: 'Step refinement',
      help: 'Divides the flow and director steps by this, to see whether a result depends on them.',
      min: 1,
      max: 1024,
    }).optional(),
  }),
  { label: 'Numerics', help: 'Overrides for what the planner picks.', advanced: true },
).prefault({});

export type Numerics = z.output<typeof numericsSchema>;
