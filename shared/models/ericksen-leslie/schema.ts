import { z } from 'zod';
import { analysisSchema } from '../../scenario/analysis';
import { baseShape, gridSchema } from '../../scenario/base';
import { boundariesSchema } from '../../scenario/boundaries';
import { driveSchema } from '../../scenario/drive';
import { geometrySchema } from '../../scenario/geometry';
import { initialSchema } from '../../scenario/initial';
import { materialSchema } from '../../scenario/material';
import { count, described, quantity } from '../../scenario/parameters';

const numericsSchema = described(
  z.strictObject({
    collision: described(z.enum(['trt', 'bgk']), {
      label: 'Collision',
      help: 'Two relaxation times keep walls in place at any viscosity; BGK has one.',
    }).default('trt'),
    directorInterval: count({
      label: 'Director interval',
      help: 'Flow steps per director step.',
      min: 1,
      max: 10_000_000,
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
  }),
  { label: 'Numerics', help: 'Overrides for what the planner picks.', advanced: true },
).prefault({});

export const ericksenLeslieSchema = z.strictObject({
  ...baseShape,
  model: described(z.literal('ericksen-leslie'), { label: 'Model', help: 'The physical model.' }),
  grid: gridSchema,
  geometry: geometrySchema,
  material: materialSchema,
  boundaries: boundariesSchema,
  flow: described(z.boolean(), { label: 'Flow', help: 'Switch off to move the director alone.' }).default(true),
  drive: driveSchema,
  initial: initialSchema,
  analysis: analysisSchema(['velocity', 'director', 'pressure', 'energyDensity', 'potential']),
  numerics: numericsSchema,
});

export type EricksenLeslieScenario = z.output<typeof ericksenLeslieSchema>;
