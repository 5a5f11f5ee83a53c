import { matrixOf, type Q, Q_BASIS, tensor } from '../../../core/tensor';
import { AXES, type Axis, axesAlong, type Vec3, vec3 } from '../../../core/vector';
import { gridOf } from '../../../scenario/boundaries';
import type { Point, Region } from '../../../solvers/elements/triangles';
import { type FreeEnergy, freeEnergyOf } from '../free-energy';
import { refuse } from '../meshes/checks';
import type { QTensorScenario } from '../schema';

/** A cell that does not vary along one axis, and what its triangles solve for. */
export interface Section {
  readonly scenario: QTensorScenario;
  readonly energy: FreeEnergy;
  /** The axes of the box that are the mesh's x and y. */
  readonly axes: readonly [Axis, Axis];
  readonly region: Region;
  /** The components of Q that are the first fields. The potential follows them, if there is a voltage. */
  readonly components: readonly number[];
  readonly fields: number;
  /** The potential is stored as a multiple of this, so that every field is of order one. */
  readonly voltUnit: number;
  toBox(point: Point): Vec3;
  tensorOf(values: ArrayLike<number>): Q;
}

/** Throws an InputError unless the box is a plain slab, with a single periodic cell along one axis. */
export function sectionOf(scenario: QTensorScenario, outOfPlane: boolean, cornerRadius = 0): Section {
  const { cells, spacing, periodic } = gridOf(scenario);
  const normal = AXES.findLast((axis) => cells[axis] === 1 && periodic[axis]);
  if (normal === undefined)
    return refuse(scenario, 'grid.cells', 'is two-dimensional', 'Give one periodic axis a single cell');
  if (scenario.geometry.channel.kind !== 'slab')
    refuse(scenario, 'geometry.channel', 'fills the box', 'Choose the kind "slab"');
  const energy = freeEnergyOf(scenario);
  if (!outOfPlane && energy.chirality !== 0)
    refuse(scenario, 'scheme.outOfPlane', 'cannot twist within the plane', 'Switch this on');
  const [u, v] = axesAlong(normal);
  const leavesPlane = (i: number): boolean => [u, v].some((axis) => matrixOf(Q_BASIS[i])[normal][axis] !== 0);
  const components = [0, 1, 2, 3, 4].filter((i) => outOfPlane || !leavesPlane(i));
  const fieldOf = tensor((i) => components.indexOf(i));
  const { voltage } = scenario.drive;
  return {
    scenario,
    energy,
    axes: [u, v],
    region: { size: [cells[u] * spacing, cells[v] * spacing], periodic: [periodic[u], periodic[v]], cornerRadius },
    components,
    fields: components.length + (voltage ? 1 : 0),
    voltUnit: Math.max(Math.abs(voltage?.value ?? 0), Math.sqrt(energy.l1 / energy.meanPermittivity)),
    toBox: (point) => vec3((axis) => (axis === normal ? spacing / 2 : point[axis === u ? 0 : 1])),
    tensorOf: (values) => tensor((i) => (fieldOf[i] < 0 ? 0 : values[fieldOf[i]])),
  };
}
