import { z } from 'zod';
import { samplingSchema } from '../../scenario/analysis';
import { looseAnchorings } from '../../scenario/anchoring';
import { periodicOr } from '../../scenario/boundaries';
import { fieldImport } from '../../scenario/field-import';
import { described, file, variant, vector } from '../../scenario/parameters';
import { directorField, formula, number, positive, timeStep } from '../../solvers/nodes/scenario';
import { shape, staggeredShape, velocityField, wallShape } from '../../solvers/staggered/scenario';

const atLeastZero = (label: string, help: string) => number(label, help, { min: 0 });

const material = z.strictObject({
  viscosity: positive('Viscosity', 'η, the same in both fluids. The density is 1.').prefault(1),
  mixing: positive('Mixing energy', 'γ. The surface tension is √2 γ/(6ε).').prefault(10),
  interfaceWidth: positive('Interface width', 'ε. Keep it at a cell or more.').prefault(0.01),
  phaseMobility: positive('Phase mobility', 'M2. Small drops dissolve faster where it is large.').prefault(1e-7),
  elasticity: atLeastZero('Elasticity', 'K, the Frank constant.').prefault(0.025),
  coreSize: positive('Core size', 'δ in the penalty (|d|² − 1)²/(4δ²).').prefault(0.03),
  directorMobility: atLeastZero('Director mobility', 'M1. The director diffuses at M1 K/2.').prefault(10),
  planarAnchoring: atLeastZero('Planar anchoring', 'A1, which turns the director into the interface.').prefault(0),
  homeotropicAnchoring: atLeastZero('Homeotropic anchoring', 'A2, which turns it along the normal.').prefault(0),
  shape,
});

const drop = z.strictObject({
  center: vector('', { label: 'Centre', help: 'The middle of the box if omitted.', min: -1e12, max: 1e12 }).optional(),
  radius: positive('Radius', 'Of the ball, or on a flat grid the disc.').prefault(0.1),
});

const anchoring = described(z.discriminatedUnion('kind', looseAnchorings), {
  label: 'Anchoring',
  help: 'Walls cannot hold the director here. With one elastic constant, free is zero-gradient.',
}).prefault({ kind: 'zero-gradient' });

export const nematicMixtureSchema = z.strictObject({
  ...staggeredShape,
  model: described(z.literal('nematic-mixture'), { label: 'Model', help: 'The physical model.' }),
  material: described(material, { label: 'Material', help: 'The two fluids and their interface.' }).prefault({}),
  boundaries: periodicOr(
    z.discriminatedUnion('kind', [
      variant(
        'wall',
        { label: 'Wall', help: 'It favours neither fluid, and mirrors the director.' },
        { ...wallShape, anchoring },
      ),
    ]),
  ),
  initial: described(
    z.strictObject({
      drops: described(z.array(drop).max(1000), { label: 'Drops', help: 'Round drops of nematic.' }).default([]),
      inside: formula(
        'Other shape',
        'A formula that is the depth below the surface of more nematic, and negative outside.',
      ).optional(),
      director: directorField.default([1, 0, 0]),
      file: file({
        label: 'Field file',
        help: 'Its director, stretched over the box, replaces the formulas.',
      }).optional(),
      import: fieldImport,
      velocity: velocityField('The part without divergence is kept.'),
    }),
    { label: 'Initial state', help: 'Where the nematic is, its director, and the flow.' },
  ).prefault({}),
  scheme: described(
    z.discriminatedUnion('kind', [
      variant(
        'decoupled',
        { label: 'Decoupled', help: 'First order, linear, and stable at any step. Long steps drag on the interface.' },
        { timeStep },
      ),
    ]),
    { label: 'Scheme', help: 'How to step in time.' },
  ),
  analysis: samplingSchema(['phase', 'velocity', 'director', 'chemicalPotential', 'pressure']),
});

export type MixtureScenario = z.output<typeof nematicMixtureSchema>;
export type Material = z.output<typeof material>;
