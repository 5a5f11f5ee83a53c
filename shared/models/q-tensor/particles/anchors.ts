import type { Assets } from '../../../core/assets';
import { contract, matrixOf, project, type Q, Q_BASIS, tensor, uniaxial } from '../../../core/tensor';
import { add, dot, scale, type Vec3, vec3 } from '../../../core/vector';
import { easyAxisOf } from '../../../physics/anchoring/easy-axes';
import { type FreeEnergy, surfaceEnergyOf } from '../free-energy';
import type { Cloud } from './cloud';

/** The surface energy ½ (Q − Q°)·W(Q − Q°) of one surface at one particle. */
export interface Anchor {
  readonly easy: Q;
  /** The rows of W. */
  readonly stiffness: readonly Q[];
  readonly area: number;
  readonly strong: boolean;
}

/** Strong anchoring is weak anchoring whose extrapolation length is this share of the distance between particles. */
const STRONG_LENGTH = 1e-7;

/** The parts of a tensor that change the order along an axis, tilt that axis, and break the symmetry round it. */
function partsOf(q: Q, axis: Vec3): Q[] {
  const along = uniaxial(axis, Math.sqrt(1.5));
  const image = vec3((i) => dot(matrixOf(q)[i], axis));
  const lean = add(image, scale(axis, -dot(image, axis)));
  const row = (i: number): Vec3 => add(scale(lean, axis[i]), scale(axis, lean[i]));
  const [order, tilt] = [tensor((i) => along[i] * contract(along, q)), project([row(0), row(1), row(2)])];
  return [order, tilt, tensor((i) => q[i] - order[i] - tilt[i])];
}

/** For each particle of the fluid, the surfaces that hold it. */
export function anchorsOf(
  { particles, fluidCount, grid, axes }: Cloud,
  energy: FreeEnergy,
  assets: Assets,
): Anchor[][] {
  const easyAxes = new Map<string, ReturnType<typeof easyAxisOf>>();
  return particles.slice(0, fluidCount).map(({ contacts, position, spacing }) =>
    contacts.flatMap(({ path, anchoring, normal, area, face }): Anchor[] => {
      const surface = surfaceEnergyOf(anchoring, energy.order);
      if (!surface) return [];
      const easyAxis = easyAxes.get(path) ?? easyAxisOf(anchoring, `${path}.anchoring`, grid, assets, face?.axis ?? 2);
      easyAxes.set(path, easyAxis);
      const axis = easyAxis(position, normal);
      const strongest = energy.l1 / (STRONG_LENGTH * Math.min(...axes.map((a) => spacing[a])));
      const strengths = surface.strengths.map((strength) => Math.min(strength, strongest));
      const stiffness = Q_BASIS.map((member) => {
        const parts = partsOf(member, axis);
        return tensor((i) => strengths.reduce((sum, strength, m) => sum + strength * parts[m][i], 0));
      });
      return [{ easy: uniaxial(axis, surface.order), stiffness, area, strong: surface.strengths[0] === Infinity }];
    }),
  );
}

/** −∂f_S/∂Q. */
export function anchoringForce({ easy, stiffness }: Anchor, q: ArrayLike<number>): Q {
  const gap = tensor((i) => easy[i] - q[i]);
  return tensor((i) => contract(stiffness[i], gap));
}

/** Over the particle's area. Strong anchoring has none. */
export function anchoringEnergy(anchor: Anchor, q: Q): number {
  if (anchor.strong) return 0;
  return (
    (anchor.area *
      contract(
        anchoringForce(anchor, q),
        tensor((i) => anchor.easy[i] - q[i]),
      )) /
    2
  );
}

/** Q with the parts that a strong surface holds set to its own. */
export function heldBy(q: Q, anchor: Anchor): Q {
  if (!anchor.strong) return q;
  const { stiffness } = anchor;
  // W is one strength times a projection, so that strength is tr W²/tr W.
  const strength =
    stiffness.reduce((sum, row) => sum + contract(row, row), 0) / stiffness.reduce((sum, row, i) => sum + row[i], 0);
  const force = anchoringForce(anchor, q);
  return tensor((i) => q[i] + force[i] / strength);
}
