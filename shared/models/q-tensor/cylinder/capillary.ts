import type { Assets } from '../../../core/assets';
import { boxCentre, boxSize } from '../../../core/box';
import { InputError } from '../../../core/errors';
import { Q_COMPONENTS, uniaxial } from '../../../core/tensor';
import { AXIS_NAMES, type Axis, normalise, subtract, type Vec3, vec3 } from '../../../core/vector';
import { coneCosine, easyAxisOf, strengthOf } from '../../../physics/anchoring/easy-axes';
import type { Anchoring } from '../../../scenario/anchoring';
import { facesOf, gridOf } from '../../../scenario/boundaries';
import { CylinderMesh } from '../../../solvers/elements/cylinder';
import { inwardNormal } from '../../../solvers/lattice/faces';
import { refuse, shown } from '../meshes/checks';
import type { QTensorScenario } from '../schema';
import type { CylinderScheme } from './scheme';

interface Surface {
  readonly path: string;
  readonly anchoring: Anchoring;
}

/** The scenario's capillary, with a mesh in it. */
export interface Capillary {
  readonly mesh: CylinderMesh;
  readonly axis: Axis;
  /** The wall, the low end and the high end. */
  readonly surfaces: readonly Surface[];
  toBox(position: Vec3): Vec3;
  toMesh(position: Vec3): Vec3;
}

/** Throws an InputError unless the scenario is a capillary inside the box, closed and strongly anchored all round. */
export function capillaryOf(scenario: QTensorScenario, { radial, angular, axial }: CylinderScheme): Capillary {
  const { channel } = scenario.geometry;
  if (channel.kind !== 'capillary')
    return refuse(scenario, 'geometry.channel', 'fills a round tube', 'Choose the kind "capillary"');
  const grid = gridOf(scenario);
  const axis = AXIS_NAMES.indexOf(channel.axis) as Axis;
  const [box, centre] = [boxSize(grid), channel.center ?? boxCentre(grid)];
  const across = [(axis + 1) % 3, (axis + 2) % 3];
  const radius = channel.radius ?? Math.min(...across.map((a) => box[a])) / 2 - grid.spacing;
  const room = Math.min(...across.flatMap((a) => [centre[a], box[a] - centre[a]]));
  if (!(radius > 0 && radius <= room * (1 + 1e-9))) {
    throw InputError.at(
      'geometry.channel.radius',
      `The tube does not fit in the box. Enlarge the box, or use ${shown(scenario, room, 'm')} or less.`,
    );
  }
  const ends = facesOf(scenario.boundaries).flatMap(({ path, axis: normal, condition }) =>
    normal === axis && condition.kind === 'wall' ? [{ path: `${path}.anchoring`, anchoring: condition.anchoring }] : [],
  );
  if (ends.length < 2) refuse(scenario, `boundaries.${channel.axis}`, 'needs closed ends', 'Make both faces walls');
  const surfaces = [{ path: 'geometry.channel.anchoring', anchoring: channel.anchoring }, ...ends];
  for (const { path, anchoring } of surfaces) {
    if (strengthOf(anchoring) === Infinity && coneCosine(anchoring) === 1) continue;
    refuse(
      scenario,
      path,
      'holds Q fixed on every surface',
      'Choose homeotropic, planar or patterned anchoring without a strength',
    );
  }
  const origin = vec3((a) => (a === axis ? 0 : centre[a]));
  return {
    mesh: new CylinderMesh({ radius, length: box[axis], radial, angular, axial }),
    axis,
    surfaces,
    toBox: (position) => vec3((a) => origin[a] + position[(a + 5 - axis) % 3]),
    toMesh: (position) => vec3((a) => position[(a + axis + 1) % 3] - origin[(a + axis + 1) % 3]),
  };
}

/** Sets Q on the surfaces. The wall has the rims. */
export function anchor(
  q: Float64Array,
  capillary: Capillary,
  scenario: QTensorScenario,
  assets: Assets,
  order: number,
): void {
  const { mesh, axis, surfaces, toBox } = capillary;
  const [wall, low, high] = surfaces.map(({ path, anchoring }) =>
    easyAxisOf(anchoring, path, gridOf(scenario), assets, axis),
  );
  for (let node = 0; node < mesh.nodes; node++) {
    const position = mesh.positionOf(node);
    const point = toBox(position);
    const hold = (n: Vec3): void => q.set(uniaxial(n, order), Q_COMPONENTS * node);
    if (node % mesh.perLayer >= mesh.wall) hold(wall(point, normalise(subtract(toBox([0, 0, position[2]]), point))));
    else if (node < mesh.perLayer) hold(low(point, inwardNormal({ axis, side: -1 })));
    else if (node >= mesh.nodes - mesh.perLayer) hold(high(point, inwardNormal({ axis, side: 1 })));
  }
}
