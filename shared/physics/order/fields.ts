import type { Field, Quantity } from '../../core/frame';
import { quantitiesNamed } from '../../core/quantity';
import { biaxialityOf, directorOf, orderOf, Q_COMPONENTS, tensorAt, uniaxial } from '../../core/tensor';
import { dot, TIE_BREAKER, vectorAt } from '../../core/vector';

/** What `tensorFields` gives. */
export const tensorQuantities: readonly Quantity[] = quantitiesNamed(
  { name: 'director', meaning: 'The axis of the largest eigenvalue of Q.' },
  'order',
  'biaxiality',
  'q',
);

export type TensorFields = Readonly<Record<'q' | 'director' | 'order' | 'biaxiality', Field>>;

/** S(nn − I/3) in each cell, with one order for all or one for each. It is zero where the director is. */
export function fromDirector(director: ArrayLike<number>, order: number | ArrayLike<number>): Float64Array {
  const cells = director.length / 3;
  const q = new Float64Array(Q_COMPONENTS * cells);
  for (let cell = 0; cell < cells; cell++) {
    q.set(uniaxial(vectorAt(director, cell), typeof order === 'number' ? order : order[cell]), Q_COMPONENTS * cell);
  }
  return q;
}

/** A frame's fields for a Q field: itself, and its director, order and biaxiality, which are zero in solids. */
export function tensorFields(q: Field['data'], solid?: ArrayLike<number>): TensorFields {
  const cells = q.length / Q_COMPONENTS;
  const Reals = q instanceof Float64Array ? Float64Array : Float32Array;
  const director = new Reals(3 * cells);
  const order = new Reals(cells);
  const biaxiality = new Reals(cells);
  let last = TIE_BREAKER;
  for (let cell = 0; cell < cells; cell++) {
    if (solid?.[cell]) continue;
    const here = tensorAt(q, cell);
    const n = directorOf(here);
    // The sign means nothing, but profiles and exports read better when it follows the cell before.
    last = dot(n, last) < 0 ? [-n[0], -n[1], -n[2]] : n;
    director.set(last, 3 * cell);
    order[cell] = orderOf(here);
    biaxiality[cell] = biaxialityOf(here);
  }
  return {
    q: { components: Q_COMPONENTS, data: q },
    director: { components: 3, data: director },
    order: { components: 1, data: order },
    biaxiality: { components: 1, data: biaxiality },
  };
}
