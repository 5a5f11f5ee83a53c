import { z } from 'zod';
import { samplingSchema } from '../../scenario/analysis';
import { directorFormulas, looseAnchorings, strongAnchorings } from '../../scenario/anchoring';
import { periodicOr } from '../../scenario/boundaries';
import { fieldImport } from '../../scenario/field-import';
import { described, file, variant } from '../../scenario/parameters';
import { formula, number, positive, timeStep } from '../../solvers/nodes/scenario';
import { shape, staggeredShape, velocityField, wallShape } from '../../solvers/staggered/scenario';

const director = (help: string) => described(directorFormulas, { label: 'Director', help }, 'formula');

const anchoring = z.discriminatedUnion('kind', [
  ...strongAnchorings,
  ...looseAnchorings,
  variant(
    'fixed',
    { label: 'Fixed', help: 'Strong anchoring, by formulas that may vanish or at the starting director.' },
    { director: director('Three numbers, or formulas in x, y and z. The starting ones if omitted.').optional() },
  ),
]);

const wall = z.discriminatedUnion('kind', [
  variant(
    'wall',
    { label: 'Wall', help: 'A face on which the velocity is given.' },
    {
      ...wallShape,
      anchoring: described(anchoring, {
        label: 'Anchoring',
        help: 'How the wall holds the director. With one elastic constant, free is zero-gradient.',
      }).prefault({
        kind: 'zero-gradient',
      }),
    },
  ),
]);

const scheme = z.discriminatedUnion('kind', [
  variant(
    'conserving',
    {
      label: 'Midpoint, conserving',
      help: 'Second order, with an exact energy balance. Nonlinear, so for short steps.',
    },
    { timeStep },
  ),
  variant(
    'linear',
    { label: 'Linear', help: 'First order. Its energy falls at any step and any core size.' },
    { timeStep },
  ),
  variant(
    'bdf2',
    { label: 'Linear, BDF2', help: 'Second order and stable at any step. It needs a core size.' },
    { timeStep },
  ),
  variant(
    'angle',
    { label: 'Angle', help: 'For flat fields without defects: first order, exactly of unit length, and the cheapest.' },
    {
      timeStep,
      advection: described(z.enum(['centred', 'upwind']), {
        label: 'Advection',
        help: 'Upwind is of first order in space, but never takes the angle out of its range.',
      }).default('centred'),
    },
  ),
]);

export const directorFlowSchema = z.strictObject({
  ...staggeredShape,
  model: described(z.literal('director-flow'), { label: 'Model', help: 'The physical model.' }),
  material: described(
    z.strictObject({
      viscosity: positive('Viscosity', 'ν. The density is 1.').prefault(1),
      elasticity: number('Elasticity', 'λ. At 0 the director does not push the fluid.', { min: 0 }).prefault(1),
      relaxation: positive('Relaxation', 'γ, the diffusivity of the director.').prefault(1),
      coreSize: number('Core size', 'ε in the penalty (|d|² − 1)²/(4ε²). At 0 the length is held at 1.', {
        min: 0,
      }).prefault(0),
      shape,
    }),
    { label: 'Material', help: 'One elastic constant and one viscosity.' },
  ).prefault({}),
  boundaries: periodicOr(wall),
  initial: described(
    z.strictObject({
      director: director('f: three numbers, or formulas in x, y and z. The director is f/√(|f|² + core²).').default([
        1, 0, 0,
      ]),
      core: number('Core', 'Shortens the director where f is small, as in a defect.', { min: 0 }).prefault(0),
      angle: formula('Angle', 'From x towards y, as a number or a formula. It replaces the director.').optional(),
      file: file({ label: 'Field file', help: 'Its director, stretched over the box, replaces both.' }).optional(),
      import: fieldImport,
      velocity: velocityField('The part without divergence is kept.'),
    }),
    { label: 'Initial state', help: 'The director and the flow at the start.' },
  ).prefault({}),
  scheme: described(scheme, { label: 'Scheme', help: 'How to step in time.' }),
  analysis: samplingSchema(['velocity', 'director', 'order', 'pressure']),
});

export type DirectorFlowScenario = z.output<typeof directorFlowSchema>;
