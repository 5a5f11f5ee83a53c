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

export const anchoringSchema = described(
  z.discriminatedUnion('kind', [
    variant('homeotropic', { label: 'Homeotropic', help: 'Along the normal of the surface.' }, { strength }),
    variant(
      'planar',
      { label: 'Planar', help: 'Along one direction in the surface.' },
      {
        direction: direction({ label: 'Direction', help: 'The rubbing direction, projected on the surface.' }).prefault(
          [1, 0, 0],
        ),
        pretilt,
        strength,
      },
    ),
    variant('degenerate-planar', { label: 'Degenerate planar', help: 'Any direction in the surface.' }, { strength }),
    variant(
      'conical',
      { label: 'Conical', help: 'Any direction at a fixed angle from the normal.' },
      {
        angle: quantity('deg', { label: 'Angle', help: 'From the normal.', min: 0, max: Math.PI / 2 }).prefault(
          '45 deg',
        ),
        strength,
      },
    ),
    variant(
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
        strength,
      },
    ),
    variant('free', { label: 'Free', help: 'The surface exerts no torque.' }, {}),
    variant('zero-gradient', { label: 'Zero gradient', help: 'The director is mirrored at the surface.' }, {}),
  ]),
  { label: 'Anchoring', help: 'How the surface holds the director. Strong homeotropic if omitted.' },
);

export type Anchoring = z.output<typeof anchoringSchema>;

export const surfaceAnchoring = anchoringSchema.prefault({ kind: 'homeotropic' });
