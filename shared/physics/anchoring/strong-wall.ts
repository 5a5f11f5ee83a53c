import type { Assets } from '../../core/assets';
import { InputError } from '../../core/errors';
import type { Grid } from '../../core/grid';
import { type Vec3, vec3 } from '../../core/vector';
import type { StrongAnchoring } from '../../scenario/anchoring';
import type { Face } from '../../scenario/boundaries';
import { checkAnchoring, easyAxisOf } from './easy-axes';

export interface WallSetting {
  readonly grid: Grid;
  readonly assets: Assets;
  /** Set where the model keeps the director in the x–y plane: what to change to let it out. */
  readonly flatRemedy?: string;
}

/** What round-off leaves of a component that is zero. */
const ROUND_OFF = 1e-9;

/**
 * The unit director on a strong wall of a model in reduced units. A homeotropic wall has no sense of its own, so where the
 * director is a vector it would set a half turn against the start on one face of two. It therefore takes the sign of
 * `startingSense`, the starting director's component along the face's axis summed over the face, or + if that is zero.
 */
export function wallDirector(
  anchoring: StrongAnchoring,
  face: Omit<Face, 'condition'>,
  { grid, assets, flatRemedy }: WallSetting,
  startingSense = 0,
): (position: Vec3) => Vec3 {
  const path = `${face.path}.anchoring`;
  const alongAxis = (sign: number): Vec3 => vec3((axis) => (axis === face.axis ? sign : 0));
  const inward = alongAxis(-face.side);
  checkAnchoring(anchoring, path, inward);
  const easyAxis = easyAxisOf(anchoring, path, grid, assets, face.axis, true);
  const normal = anchoring.kind === 'homeotropic' ? alongAxis(startingSense < -ROUND_OFF ? -1 : 1) : inward;
  return (position) => {
    const n = easyAxis(position, normal);
    if (flatRemedy === undefined || Math.abs(n[2]) < ROUND_OFF) return n;
    throw InputError.at(
      path,
      `The easy axis leaves the x–y plane, in which this director lies. Keep it in the plane, or ${flatRemedy}.`,
    );
  };
}
