import { z } from 'zod';
import { AXES, AXIS_NAMES, type Axis } from '../../core/vector';
import { periodicOr } from '../../scenario/boundaries';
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

type Face<Value> = { readonly kind: 'free' } | { readonly kind: 'fixed'; readonly value?: Value };

export type Faces<Value> = Readonly<
  Record<(typeof AXIS_NAMES)[Axis], 'periodic' | { readonly low: Face<Value>; readonly high: Face<Value> }>
>;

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
