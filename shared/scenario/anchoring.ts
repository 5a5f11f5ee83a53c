import { z } from 'zod';
import { InputError } from '../core/errors';
import { compileFormula } from './formula';
import { described, direction, file, quantity, triple, variant } from './parameters';

const strength = quantity('µJ/m^2', {
  label: 'Strength',
  help: 'W in the surface energy (W/2) sin² of the angle from the easy axis. Infinite if omitted.',
  above: 0,
}).optional();

const pretilt = quantity('deg', {
  label: 'Pretilt',
  help: 'The angle by which the easy axis rises from the surface into the fluid.',
  min: -Math.PI / 2,
  max: Math.PI / 2,
}).prefault(0);

function checkSyntax(formula: number | string, context: z.RefinementCtx): void {
  try {
    compileFormula(formula, '', [1, 1, 1]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: 'custom', message: error.message });
  }
}

/** Three numbers, or formulas in the position. */
export const directorFormulas = triple(z.union([z.number(), z.string()]).superRefine(checkSyntax));

const homeotropic = variant('homeotropic', { label: 'Homeotropic', help: 'Along the normal of the surface.' }, {});

const planar = variant(
  'planar',
  { label: 'Planar', help: 'Along one direction in the surface.' },
  {
    direction: direction({ label: 'Direction', help: 'The rubbing direction, projected on the surface.' }).prefault([
      1, 0, 0,
    ]),
    pretilt,
  },
);

const degeneratePlanar = variant(
  'degenerate-planar',
  { label: 'Degenerate planar', help: 'Any direction in the surface.' },
  {},
);

const conical = variant(
  'conical',
  { label: 'Conical', help: 'Any direction at a fixed angle from the normal.' },
  { angle: quantity('deg', { label: 'Angle', help: 'From the normal.', min: 0, max: Math.PI / 2 }).prefault('45 deg') },
);

const patterned = variant(
  'patterned',
  { label: 'Patterned', help: 'An easy axis that varies over the surface. Give a director or an image.' },
  {
    director: described(
      directorFormulas,
      { label: 'Easy axis', help: 'Three formulas in x, y and z.' },
      'formula',
    ).optional(),
    file: file({
      label: 'Image',
      help: 'A PNG stretched over the face. From black to white the easy axis turns by 180° in the surface.',
    }).optional(),
    pretilt,
  },
);

/** The kinds that hold the director along one axis, without a `strength`: for models whose walls are infinitely strong. */
export const strongAnchorings = [homeotropic, planar, patterned] as const;

/** The kinds that leave the director to the bulk. */
export const looseAnchorings = [
  variant('free', { label: 'Free', help: 'The surface exerts no torque.' }, {}),
  variant('zero-gradient', { label: 'Zero gradient', help: 'The director is mirrored at the surface.' }, {}),
] as const;

function withStrength<Shape extends z.ZodRawShape>(kind: z.ZodObject<Shape, z.core.$strict>) {
  return kind.extend({ strength }).meta({ ...kind.meta() });
}

export const anchoringSchema = described(
  z.discriminatedUnion('kind', [
    withStrength(homeotropic),
    withStrength(planar),
    withStrength(degeneratePlanar),
    withStrength(conical),
    withStrength(patterned),
    ...looseAnchorings,
  ]),
  { label: 'Anchoring', help: 'How the surface holds the director. Strong homeotropic if omitted.' },
);

export type Anchoring = z.output<typeof anchoringSchema>;
export type StrongAnchoring = z.output<(typeof strongAnchorings)[number]>;
export type LooseAnchoring = z.output<(typeof looseAnchorings)[number]>;

export function isLoose(anchoring: { readonly kind: string }): anchoring is LooseAnchoring {
  return anchoring.kind === 'free' || anchoring.kind === 'zero-gradient';
}

export const surfaceAnchoring = anchoringSchema.prefault({ kind: 'homeotropic' });
