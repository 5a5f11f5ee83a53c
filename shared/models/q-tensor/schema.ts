import { z } from 'zod';
import { analysisSchema } from '../../scenario/analysis';
import { baseShape, controlledRunSchema, gridSchemaWith } from '../../scenario/base';
import { boundariesSchema } from '../../scenario/boundaries';
import { driveSchema } from '../../scenario/drive';
import { geometrySchema } from '../../scenario/geometry';
import { initialSchema } from '../../scenario/initial';
import { numericsSchema } from '../../scenario/numerics';
import { count, described, quantity } from '../../scenario/parameters';
import { adaptiveScheme } from './adaptive/scheme';
import { cylinderScheme } from './cylinder/scheme';
import { gridSchemes } from './grid/schemes';
import { dynamicsSchema, elasticitySchema, landauSchema, tensorMaterialSchema } from './material-schema';
import { movingScheme } from './moving/scheme';
import { particleScheme } from './particles/scheme';

/** Every discretisation. A new one adds its variants here, and its `Discretisation` to index.ts. */
const schemeSchema = described(
  z.discriminatedUnion('kind', [...gridSchemes, cylinderScheme, adaptiveScheme, movingScheme, particleScheme]),
  {
    label: 'Scheme',
    help: 'How the equations are made discrete.',
  },
).prefault({ kind: 'finite-difference' });

const noise = z.strictObject({
  amplitude: quantity('', {
    label: 'Amplitude',
    help: 'The standard deviation of each component, as a share of the equilibrium order.',
    min: 0,
    max: 0.1,
  }).prefault(0.01),
  seed: count({ label: 'Seed', help: 'The same seed gives the same result.', min: 0, max: 2 ** 32 - 1 }).default(1),
});

const initial = described(
  initialSchema.unwrap().extend({
    order: described(
      z.union([z.number(), z.string()]),
      {
        label: 'Order',
        help: 'As a share of the equilibrium order, not S itself as in landau-de-gennes, from −0.5 to 1: a number, or a formula in x, y and z. 0 is isotropic.',
      },
      'formula',
    ).optional(),
    noise: described(noise, { label: 'Noise', help: 'Gaussian noise on Q, as after a quench.' }).optional(),
  }),
  { label: 'Initial state', help: 'Q at the start: uniaxial about a director. The fluid starts at rest.' },
).prefault({});

const analysis = described(
  analysisSchema(['director', 'order', 'biaxiality', 'velocity', 'pressure', 'energyDensity', 'potential'])
    .unwrap()
    .extend({
      correlation: described(z.boolean(), {
        label: 'Correlations',
        help: 'Measure the correlation function and the structure factor of Q in every frame.',
      }).default(false),
    }),
  { label: 'Analysis', help: 'What to measure besides the standard series.' },
).prefault({});

export const qTensorSchema = z.strictObject({
  ...baseShape,
  run: controlledRunSchema,
  model: described(z.literal('q-tensor'), { label: 'Model', help: 'The physical model.' }),
  units: described(z.enum(['si', 'reduced']), {
    label: 'Units',
    help: 'In reduced units every number is taken as it stands, and the constants of the vacuum are 1.',
    advanced: true,
  }).default('si'),
  grid: gridSchemaWith(
    'nm',
    quantity('nm', { label: 'Spacing', help: 'The edge of one cubic cell.', min: 1e-11, max: 1e6 }),
  ),
  geometry: geometrySchema,
  material: tensorMaterialSchema,
  landau: landauSchema,
  elasticity: elasticitySchema,
  dynamics: dynamicsSchema,
  scheme: schemeSchema,
  boundaries: boundariesSchema,
  flow: described(z.boolean(), { label: 'Flow', help: 'Switch off to hold the fluid still.' }).default(true),
  drive: driveSchema,
  initial,
  analysis,
  numerics: numericsSchema,
});

export type QTensorScenario = z.output<typeof qTensorSchema>;

/** Whether the fluid may move. */
export const hasFlow = ({ flow, dynamics }: QTensorScenario): boolean => flow && dynamics.kind !== 'relaxation';
