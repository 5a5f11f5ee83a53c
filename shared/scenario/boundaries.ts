import { z } from 'zod';
import type { Grid } from '../core/grid';
import { AXES, AXIS_NAMES, type Axis, type Vec3 } from '../core/vector';
import { surfaceAnchoring } from './anchoring';
import { described, measure, quantity, variant, vector } from './parameters';

const faceSchema = z.discriminatedUnion('kind', [
  variant(
    'wall',
    { label: 'Wall', help: 'A solid face of the box.' },
    {
      anchoring: surfaceAnchoring,
      velocity: vector('µm/s', { label: 'Velocity', help: 'The wall slides in its own plane.' }).prefault([0, 0, 0]),
      slip: described(z.union([z.literal('free'), measure('µm', { min: 0 })]), {
        label: 'Slip length',
        help: 'Navier slip length: 0 for no slip, "free" for no friction.',
        advanced: true,
      }).prefault(0),
    },
  ),
  variant(
    'inlet',
    { label: 'Inlet', help: 'Fluid enters here. Give a flow rate or a pressure.' },
    {
      flowRate: quantity('pL/s', { label: 'Flow rate', help: 'Volume that enters per second.' }).optional(),
      pressure: quantity('Pa', { label: 'Pressure', help: 'Pressure on the face.' }).optional(),
    },
  ),
  variant(
    'outlet',
    { label: 'Outlet', help: 'Fluid leaves here.' },
    { pressure: quantity('Pa', { label: 'Pressure', help: 'Pressure on the face.' }).prefault(0) },
  ),
]);

/** The `boundaries` block for any kind of face. */
export function periodicOr<Condition extends z.ZodType>(face: Condition) {
  const axis = (name: string) => {
    const ends = z.strictObject({
      low: described(face, { label: `Low ${name}`, help: `The face at ${name} = 0.` }),
      high: described(face, { label: `High ${name}`, help: `The face at the far end of ${name}.` }),
    });
    const help = 'Either "periodic", or a condition for the low and the high face.';
    return described(z.union([z.literal('periodic'), ends]), { label: `${name} faces`, help }).prefault('periodic');
  };
  const all = z.strictObject({ x: axis('x'), y: axis('y'), z: axis('z') });
  return described(all, { label: 'Boundaries', help: 'What happens at the six faces of the box.' }).prefault({});
}

export const boundariesSchema = periodicOr(faceSchema);

export type Boundaries = z.output<typeof boundariesSchema>;
export type FaceCondition = z.output<typeof faceSchema>;

/** A parsed `boundaries` block with any kind of face. */
export type PeriodicOr<Condition> = Readonly<
  Record<'x' | 'y' | 'z', 'periodic' | { readonly low: Condition; readonly high: Condition }>
>;

export interface Face<Condition = FaceCondition> {
  /** Its key in the scenario, such as `boundaries.z.low`. */
  readonly path: string;
  readonly axis: Axis;
  /** −1 for the low face, +1 for the high one. */
  readonly side: -1 | 1;
  readonly condition: Condition;
}

/** The faces that are not periodic. */
export function facesOf<Condition>(boundaries: PeriodicOr<Condition>): Face<Condition>[] {
  return AXES.flatMap((axis): Face<Condition>[] => {
    const faces = boundaries[AXIS_NAMES[axis]];
    const path = `boundaries.${AXIS_NAMES[axis]}`;
    if (faces === 'periodic') return [];
    return [
      { path: `${path}.low`, axis, side: -1, condition: faces.low },
      { path: `${path}.high`, axis, side: 1, condition: faces.high },
    ];
  });
}

interface Boxed {
  readonly grid: { readonly cells: Vec3; readonly spacing: number };
  readonly boundaries: PeriodicOr<unknown>;
}

export function gridOf({ grid, boundaries }: Boxed): Grid {
  const { x, y, z } = boundaries;
  return { ...grid, periodic: [x === 'periodic', y === 'periodic', z === 'periodic'] };
}
