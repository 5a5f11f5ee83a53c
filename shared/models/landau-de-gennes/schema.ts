import { z } from 'zod';
import { samplingSchema } from '../../scenario/analysis';
import { fieldImport } from '../../scenario/field-import';
import { count, described, file, variant } from '../../scenario/parameters';
import { facesSchema } from '../../solvers/nodes/faces';
import {
  directorField,
  formula,
  maxIterations,
  number,
  positive,
  reducedShape,
  timeStep,
} from '../../solvers/nodes/scenario';

const interaction = number('Interaction', 'c in −(c/2)|Q|². It rises as the temperature falls.', { min: 0, max: 1e4 });

const bulk = z.discriminatedUnion('kind', [
  variant(
    'quartic',
    { label: 'Quartic', help: '[(a/2) tr Q² − (b/3) tr Q³ + (c/4)(tr Q²)²] / ε.' },
    {
      a: number('a', 'Negative in the nematic phase.').prefault(-0.2),
      b: number('b', 'Positive for rod-like molecules.').prefault(1),
      c: positive('c', 'Keeps the order finite.').prefault(1),
      epsilon: positive('ε', 'Divides all three. A defect core is about √(ε L1) wide.').prefault(1),
    },
  ),
  variant(
    'quasi-entropy',
    { label: 'Quasi-entropy', help: 'Logarithms that keep every eigenvalue in (−1/3, 2/3). Nematic above c = 13.07.' },
    { interaction: interaction.prefault(20) },
  ),
  variant(
    'bingham',
    { label: 'Maier–Saupe (Bingham)', help: 'The true molecular entropy, likewise bounded. Nematic above c = 6.73.' },
    { interaction: interaction.prefault(11) },
  ),
]);

const material = z.strictObject({
  bulk: described(bulk, { label: 'Bulk potential', help: 'The energy of a uniform state.' }).prefault({
    kind: 'quartic',
  }),
  l1: number('L1', 'The elastic energy is (L1/2)|∇Q|² + (L2/2)|div Q|².', { min: 0 }).prefault(1),
  l2: number('L2', 'Makes splay and bend dearer than twist.').prefault(0),
  mobility: positive('Mobility', 'Q moves at this times the molecular field.').prefault(1),
  tensor: described(z.enum(['3x3', '2x2']), {
    label: 'Tensor',
    help: 'A 2 × 2 tensor keeps the molecules in the x–y plane.',
    advanced: true,
  }).default('3x3'),
});

const order = formula(
  'Order',
  'S itself, not a share as in q-tensor: a number or a formula. That of the bulk minimum if omitted.',
).optional();
const entry = (name: string) => formula(`Q${name}`, 'A number, or a formula in x, y and z.').default(0);

const field = z.discriminatedUnion('kind', [
  described(
    z.strictObject({
      kind: z.literal('uniaxial').optional(),
      director: directorField.default([1, 0, 0]),
      file: file({
        label: 'Field file',
        help: 'Its director, stretched over the box, replaces the formulas.',
      }).optional(),
      import: fieldImport,
      order,
    }),
    {
      label: 'Uniaxial',
      help: 'S(nn − I/3), or S(nn − I/2) for a 2 × 2 tensor. Zero where the director is. This is the kind if none is given.',
    },
  ),
  variant(
    'components',
    { label: 'Components', help: 'Any tensor. Its zz entry follows, since it has no trace.' },
    { xx: entry('xx'), xy: entry('xy'), xz: entry('xz'), yy: entry('yy'), yz: entry('yz') },
  ),
  variant(
    'random',
    { label: 'Random', help: 'A director drawn afresh at every node, as after a quench.' },
    { seed: count({ label: 'Seed', help: 'Fixes the draw.', min: 0, max: 2 ** 31 - 1 }).default(1), order },
  ),
  variant(
    'file',
    { label: 'From a file', help: 'The director of a field file, stretched over the box.' },
    { file: file({ label: 'Field file', help: 'A director or Q field.' }), import: fieldImport, order },
  ),
]);

const strength = number('Strength', 'W, which multiplies the surface energy.', { min: 0 }).prefault(1);

const droplet = z.strictObject({
  radius: positive('Radius', 'The largest that fits if omitted.').optional(),
  anchoring: described(
    z.discriminatedUnion('kind', [
      variant(
        'radial',
        { label: 'Radial', help: '(W/2)|Q − Q0|², with Q0 radial and of the bulk order.' },
        { strength },
      ),
      variant(
        'radial-any-order',
        { label: 'Radial, any order', help: "Luo, Xu and Zhang's penalty, which leaves the order free, even in sign." },
        { strength },
      ),
    ]),
    { label: 'Anchoring', help: "How the droplet's surface holds Q." },
  ).prefault({ kind: 'radial' }),
});

const mass = described(z.enum(['lumped', 'consistent']), {
  label: 'Mass matrix',
  help: 'That of the time derivative. The consistent one is dearer, and holds a narrow core back less.',
  advanced: true,
}).default('lumped');

const scheme = z.discriminatedUnion('kind', [
  variant(
    'convex-splitting',
    { label: 'Convex splitting', help: 'Any potential, and stable at any step. Newton iterations in each.' },
    {
      timeStep,
      order: count({ label: 'Order in time', help: '1 never raises the energy; 2 is BDF2.', min: 1, max: 2 }).default(
        2,
      ),
    },
  ),
  variant(
    'quadratised',
    { label: 'Energy quadratisation', help: 'Second order, one linear solve, and an exact law for a nearby energy.' },
    {
      timeStep,
      offset: positive(
        'Offset',
        'A0 in r = √(2(f + A0)). Ten times the depth of f, plus 1, if omitted.',
        true,
      ).optional(),
    },
  ),
  variant(
    'linear-coupled',
    { label: 'Linearised, coupled', help: 'Second order, one linear solve, almost no false dissipation. Short steps.' },
    { timeStep, mass },
  ),
  variant(
    'linear-sequential',
    { label: 'Linearised, in sequence', help: 'First order, with a scalar solve for each component. Short steps.' },
    { timeStep, mass },
  ),
  variant(
    'linear-stabilised',
    { label: 'Linearised, stabilised', help: 'First order and stable at any step, but long ones slow the motion.' },
    {
      timeStep,
      mass,
      stabilisation: number('Stabilisation', 'S1 + S3, before division by ε. Derived from a, b and c if omitted.', {
        min: 0,
        advanced: true,
      }).optional(),
    },
  ),
]);

export const landauDeGennesSchema = z.strictObject({
  ...reducedShape,
  model: described(z.literal('landau-de-gennes'), { label: 'Model', help: 'The physical model.' }),
  geometry: described(
    z.strictObject({
      droplet: described(droplet, {
        label: 'Droplet',
        help: 'Keeps only a ball, or in two dimensions a disc, about the middle of the box.',
      }).optional(),
    }),
    { label: 'Geometry', help: 'The shape that the nematic fills.' },
  ).prefault({}),
  material: described(material, { label: 'Material', help: 'The free energy and the friction.' }).prefault({}),
  boundaries: facesSchema(field),
  initial: described(field, { label: 'Initial state', help: 'Q at the start.' }).prefault({ kind: 'uniaxial' }),
  scheme: described(scheme, { label: 'Scheme', help: 'How to step in time.' }),
  analysis: samplingSchema(['director', 'order', 'biaxiality']),
  numerics: described(
    z.strictObject({
      stencil: described(z.enum(['links', 'cells']), {
        label: 'Stencil',
        help: 'Gradients along links, or averaged over each cell as by Wang and Xu, which leaves a checkerboard free.',
      }).default('links'),
      maxIterations,
    }),
    { label: 'Numerics', help: 'Rarely needed.', advanced: true },
  ).prefault({}),
});

export type LandauDeGennesScenario = z.output<typeof landauDeGennesSchema>;
export type TensorField = z.output<typeof field>;
export type Droplet = z.output<typeof droplet>;
export type Material = z.output<typeof material>;
