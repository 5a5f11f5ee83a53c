import { z } from 'zod';
import type { Vec3 } from '../../core/vector';
import { type WallSetting, wallDirector } from '../../physics/anchoring/strong-wall';
import {
  isLoose,
  type LooseAnchoring,
  looseAnchorings,
  type StrongAnchoring,
  strongAnchorings,
} from '../../scenario/anchoring';
import { type Face, facesOf, type PeriodicOr, periodicOr } from '../../scenario/boundaries';
import { described, variant } from '../../scenario/parameters';
import type { NodeLattice } from './mesh';

const anchoring = described(z.discriminatedUnion('kind', [...strongAnchorings, ...looseAnchorings]), {
  label: 'Anchoring',
  help: 'How the wall holds the director. An easy axis is held exactly, at the order of the bulk minimum.',
}).prefault({ kind: 'homeotropic' });

/** Faces that are periodic, walls as in every model, free, or fixed at a `value` of the model's own. */
export function facesSchema<Value extends z.ZodType>(value: Value) {
  const about = { label: 'Value', help: 'What the face holds. It keeps the starting state if omitted.' };
  const face = z.discriminatedUnion('kind', [
    variant('wall', { label: 'Wall', help: 'A solid face of the box.' }, { anchoring }),
    variant('free', { label: 'Free', help: 'The face exerts no torque, and defects can leave through it.' }, {}),
    variant(
      'fixed',
      { label: 'Fixed', help: 'Strong anchoring, at any order.' },
      { value: described(value, about).optional() },
    ),
  ]);
  return periodicOr(face);
}

type Condition<Value> =
  | { readonly kind: 'wall'; readonly anchoring: StrongAnchoring | LooseAnchoring }
  | { readonly kind: 'free' }
  | { readonly kind: 'fixed'; readonly value?: Value };

export function hasFreeFace(faces: PeriodicOr<Condition<unknown>>): boolean {
  return facesOf(faces).some(
    ({ condition }) => condition.kind === 'free' || (condition.kind === 'wall' && isLoose(condition.anchoring)),
  );
}

/** How a model turns what a face asks for into its own state at a node. */
interface Holding<Value, Held> extends Omit<WallSetting, 'grid'> {
  /** For a fixed face's value, or the lack of one. */
  fixed(value: Value | undefined, path: string): (node: number) => Held;
  /** The bulk minimum along a wall's easy axis. */
  aligned(director: Vec3): Held;
  /** Given where the director's sign has a meaning. */
  startingDirector?(node: number): Vec3;
}

const layerOf = ({ axis, side }: Face<unknown>, { counts }: NodeLattice): number => (side < 0 ? 0 : counts[axis] - 1);

/** The sum of a director's component across a face, over its nodes. */
function senseOn(face: Face<unknown>, lattice: NodeLattice, director: (node: number) => Vec3): number {
  const layer = layerOf(face, lattice);
  let sum = 0;
  for (let node = 0; node < lattice.size; node++) {
    if (lattice.indexOf(node)[face.axis] === layer) sum += director(node)[face.axis];
  }
  return sum;
}

function compileFace<Value, Held>(
  face: Face<Condition<Value>>,
  lattice: NodeLattice,
  holding: Holding<Value, Held>,
): ((node: number) => Held) | undefined {
  const { condition } = face;
  if (condition.kind === 'fixed') return holding.fixed(condition.value, `${face.path}.value`);
  if (condition.kind === 'free' || isLoose(condition.anchoring)) return undefined;
  const sense = holding.startingDirector && senseOn(face, lattice, holding.startingDirector);
  const director = wallDirector(condition.anchoring, face, { ...holding, grid: lattice.grid }, sense);
  return (node) => holding.aligned(director(lattice.position(node)));
}

/** Gives for any node what the faces through it hold it at: nothing, or up to three values at an edge or a corner. */
export function heldValues<Value, Held>(
  faces: PeriodicOr<Condition<Value>>,
  lattice: NodeLattice,
  holding: Holding<Value, Held>,
): (node: number) => Held[] {
  const held = facesOf(faces).flatMap((face) => {
    const at = compileFace(face, lattice, holding);
    return at ? [{ axis: face.axis, layer: layerOf(face, lattice), at }] : [];
  });
  return (node) => {
    const here = lattice.indexOf(node);
    return held.filter(({ axis, layer }) => here[axis] === layer).map(({ at }) => at(node));
  };
}

/** 1 at the nodes that a face holds at a value of its own, and not merely at the starting state. */
export function prescribedNodes(faces: PeriodicOr<Condition<unknown>>, lattice: NodeLattice): Uint8Array {
  const prescribing = facesOf(faces).filter(({ condition }) =>
    condition.kind === 'wall' ? !isLoose(condition.anchoring) : condition.kind === 'fixed' && condition.value,
  );
  return new Uint8Array(lattice.size).map((_, node) =>
    Number(prescribing.some((face) => lattice.indexOf(node)[face.axis] === layerOf(face, lattice))),
  );
}
