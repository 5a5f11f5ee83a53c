import { z } from 'zod';
import { samplingSchema } from '../../scenario/analysis';
import { fieldImport } from '../../scenario/field-import';
import { obstaclesSchema } from '../../scenario/geometry';
import { count, described, file, variant, vector } from '../../scenario/parameters';
import { facesSchema } from '../../solvers/nodes/faces';
import { directorField, formula, maxIterations, number, positive, reducedShape } from '../../solvers/nodes/scenario';

const potential = z.discriminatedUnion('kind', [
  variant(
    'double-well',
    { label: 'Double well', help: 'ψ = (c0 + c2 s² + c3 s³ + c4 s⁴) / ε².' },
    {
      c0: number('c0', 'Only shifts the energy.', { advanced: true }).prefault(0),
      c2: number('c2', 'Positive if the isotropic state is a minimum too.').prefault(6),
      c3: number('c3', 'Negative for rod-like molecules.').prefault(-64 / 3),
      c4: positive('c4', 'Keeps the order finite.').prefault(16),
      epsilon: positive('ε', 'Sets the width of a defect core.').prefault(0.3),
    },
  ),
  variant('none', { label: 'None', help: 'Only the faces hold the order up.' }, {}),
]);

const material = z.strictObject({
  elastic: positive('K', 'The elastic energy is K(κ|∇s|² + s²|∇n|²).').prefault(1),
  kappa: positive('κ', 'The cost of a gradient in the order. Defects melt more readily where it is small.').prefault(1),
  potential: described(potential, { label: 'Potential', help: 'The energy of a uniform order.' }).prefault({
    kind: 'double-well',
  }),
  director: described(z.enum(['vector', 'line']), {
    label: 'Director',
    help: 'A line has no head, so it allows half-integer defects. Its energy has ∇(nn) in place of ∇n.',
  }).default('vector'),
});

const fieldShape = {
  director: directorField.default([0, 0, 1]),
  order: formula('Order', "s, a number or a formula. The potential's minimum if omitted.").optional(),
};
const field = z.strictObject(fieldShape);

const diffuse = {
  strength: number('Strength', 'Per area of the surface.', { min: 0 }).prefault(300),
  width: positive('Width', 'Over which the surface is spread. Two cells if omitted.').optional(),
};

const anchoring = described(
  z.discriminatedUnion('kind', [
    variant('homeotropic', { label: 'Homeotropic', help: 'Weak, along the normal in either sense.' }, diffuse),
    variant('outward', { label: 'Outward', help: 'Weak, along the normal that points into the fluid.' }, diffuse),
    variant('fixed', { label: 'Fixed', help: 'Every node inside is held at the outward normal.' }, {}),
  ]),
  { label: 'Anchoring', help: "How the colloid's surface holds the director and the order." },
).prefault({ kind: 'homeotropic' });

const fieldVector = (label: string, help: string) => vector('', { label, help, min: -1e6, max: 1e6 }).optional();

const electric = z.strictObject({
  field: fieldVector('Field', 'Another place for drive.electricField. It is [1, 0, 0] if neither is given.'),
  coupling: number('Coupling', 'C in −(C/2)[ε(1 − γs)|E|² + Δε s (E·n)²].', { min: 0 }).prefault(1),
  permittivity: number('Mean permittivity', 'ε.', { min: 0 }).prefault(1),
  anisotropy: number('Anisotropy', 'Δε.').prefault(2),
  gamma: number('γ', 'Δε/(3ε) if omitted.', { advanced: true }).optional(),
});

const drive = z
  .strictObject({
    electricField: fieldVector('Electric field', 'E. Uniform, whatever the director does.'),
    electric: described(electric, {
      label: 'Dielectric coupling',
      help: 'The coefficients of the energy in the field. They take their defaults if omitted.',
    }).optional(),
  })
  .refine(({ electricField, electric }) => !(electricField && electric?.field), {
    path: ['electric', 'field'],
    message: 'The field is also given as drive.electricField. Keep one.',
  });

/** The field, under either of its keys, with its coefficients. */
export function electricOf({ electricField, electric: given }: z.output<typeof drive>) {
  if (!electricField && !given) return undefined;
  const { field, ...coefficients } = given ?? electric.parse({});
  return { field: electricField ?? field ?? ([1, 0, 0] as const), ...coefficients };
}

const iteration = {
  timeStep: positive('Time step', 'Of the order in one iteration. Any will do; time here only counts them.').prefault(
    1,
  ),
  tolerance: number('Tolerance', 'The run ends once an iteration lowers the energy by less.', { min: 0 }).prefault(
    1e-8,
  ),
};

const scheme = z.discriminatedUnion('kind', [
  variant(
    'alternating',
    { label: 'Alternating', help: 'Each iteration minimises over the director, then steps the order.' },
    iteration,
  ),
  variant(
    'local-sweeps',
    {
      label: 'Extra sweeps near defects',
      help: 'Damped sweeps, several on a patch round the defects to each whole one.',
    },
    {
      ...iteration,
      sweeps: count({ label: 'Local sweeps', help: 'In each iteration.', min: 0, max: 1000 }).default(4),
      threshold: positive('Threshold', 'A node is in a defect where |s| is below this.').prefault(0.25),
      radius: positive('Radius', 'How far the patch reaches from such nodes.').prefault(0.2),
      warmUp: count({
        label: 'Warm-up',
        help: 'Iterations without a patch, in which the cores form.',
        min: 0,
        max: 1_000_000,
        advanced: true,
      }).default(10),
    },
  ),
]);

export const variableOrderSchema = z.strictObject({
  ...reducedShape,
  model: described(z.literal('variable-order'), { label: 'Model', help: 'The physical model.' }),
  geometry: described(z.strictObject({ obstacles: obstaclesSchema(anchoring, (microns) => microns / 20) }), {
    label: 'Geometry',
    help: 'Colloids inside the box.',
  }).prefault({}),
  material: described(material, { label: 'Material', help: 'The free energy.' }).prefault({}),
  boundaries: facesSchema(field),
  drive: described(drive, { label: 'Drive', help: 'Applied fields.' }).prefault({}),
  initial: described(
    z.strictObject({
      ...fieldShape,
      file: file({
        label: 'Field file',
        help: 'Its director, stretched over the box, replaces the formulas.',
      }).optional(),
      import: fieldImport,
    }),
    { label: 'Initial state', help: 'Where the search for a minimum starts.' },
  ).prefault({}),
  scheme: described(scheme, { label: 'Scheme', help: 'How to go downhill.' }).prefault({ kind: 'alternating' }),
  analysis: samplingSchema(['director', 'order']),
  numerics: described(
    z.strictObject({
      weights: described(z.enum(['ends', 'elements']), {
        label: 'Weights',
        help: 'The s² on a link: the mean at its two ends, or the exact integral over the elements beside it.',
      }).default('ends'),
      maxIterations,
    }),
    { label: 'Numerics', help: 'Rarely needed.', advanced: true },
  ).prefault({}),
});

export type VariableOrderScenario = z.output<typeof variableOrderSchema>;
export type OrderField = z.output<typeof field>;
