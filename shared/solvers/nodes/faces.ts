import { z } from 'zod';
import type { Grid } from '../../core/grid';
import { AXES, AXIS_NAMES, type Axis, type Vec3 } from '../../core/vector';
import { described, variant } from '../../scenario/parameters';
import type { NodeLattice } from './mesh';

/** Faces that are periodic, free, or fixed at a `value`. */
export function facesSchema<Value extends z.ZodType>(value: Value) {
  const about = { label: 'Value', help: 'What the face holds. It keeps the starting state if omitted.' };
  const face = z.discriminatedUnion('kind', [
    variant('free', { label: 'Free', help: 'The face exerts no torque, and defects can leave through it.' }, {}),
    variant('fixed', { label: 'Fixed', help: 'Strong anchoring.' }, { value: described(value, about).optional() }),
  ]);
  return periodicOr(face);
}

/** The `boundaries` block for any kind of face. */
export function periodicOr<Condition extends z.ZodType>(face: Condition) {
  const axis = (name: string) => {
    const ends = z.strictObject({
      low: described(face, { label: `Low ${name}`, help: `The face at ${name} = 0.` }),
      high: described(face, { label: `High ${name}`, help: `The face at the far end of ${name}.` }),
    });
    const help = 'Either "periodic", or a condition for the low and the high face.';
    return described(z.union([z.literal('periodic'), ends]), { label: `${name} faces`, help }).default('periodic');
  };
  const all = z.strictObject({ x: axis('x'), y: axis('y'), z: axis('z') });
  return described(all, { label: 'Boundaries', help: 'What happens at the six faces of the box.' }).prefault({});
}

type Face<Value> = { readonly kind: 'free' } | { readonly kind: 'fixed'; readonly value?: Value };

export type Faces<Value> = Readonly<
  Record<(typeof AXIS_NAMES)[Axis], 'periodic' | { readonly low: Face<Value>; readonly high: Face<Value> }>
>;

export function gridWithin(scenario: {
  grid: { cells: Vec3; spacing: number };
  boundaries: Record<'x' | 'y' | 'z', unknown>;
}): Grid {
  const { x, y, z } = scenario.boundaries;
  return { ...scenario.grid, periodic: [x === 'periodic', y === 'periodic', z === 'periodic'] };
}

export function hasFreeFace(faces: Faces<unknown>): boolean {
  return Object.values(faces).some(
    (ends) => ends !== 'periodic' && [ends.low, ends.high].some((f) => f.kind === 'free'),
  );
}

/**
 * Gives for any node what the fixed faces through it ask for: nothing, or up to three values at an edge or a corner.
 * `compile` turns a face's value, or the lack of one, into a function of the node.
 */
export function heldValues<Value, Held>(
  faces: Faces<Value>,
  lattice: NodeLattice,
  compile: (value: Value | undefined, path: string) => (node: number) => Held,
): (node: number) => Held[] {
  const fixed = AXES.flatMap((axis) => {
    const ends = faces[AXIS_NAMES[axis]];
    if (ends === 'periodic') return [];
    return (['low', 'high'] as const).flatMap((end) => {
      const face = ends[end];
      if (face.kind === 'free') return [];
      const at = compile(face.value, `boundaries.${AXIS_NAMES[axis]}.${end}.value`);
      return [{ axis, index: end === 'low' ? 0 : lattice.counts[axis] - 1, at }];
    });
  });
  return (node) => {
    const here = lattice.indexOf(node);
    return fixed.filter(({ axis, index }) => here[axis] === index).map(({ at }) => at(node));
  };
}
