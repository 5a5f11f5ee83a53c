import type { FieldSlot } from '../../../compute/program';
import { cellCount } from '../../../core/grid';
import { type Vec3, vec3 } from '../../../core/vector';
import { easyAxisOf } from '../../../physics/anchoring/easy-axes';
import type { Anchoring } from '../../../scenario/anchoring';
import type { Face } from '../../../scenario/boundaries';
import { type ProgramBuilder, wgsl } from '../../../solvers/lattice/builder';
import { cellsOnFace, facesInOrder, inwardNormal } from '../../../solvers/lattice/faces';
import { hasSolids } from '../../../solvers/lattice/flow-scales';
import { forEachSolidAxis } from '../../../solvers/lattice/solid-walls';
import type { LatticeUnits } from '../../../solvers/lattice/steps';
import { surfaceEnergyOf } from '../free-energy';
import type { Physics } from './physics';
import type { GridScene } from './scene';

const INFINITE_STRENGTH = 1e15;
/** The numbers of an `Anchor` in shaders/q-tensor/anchoring.wgsl. */
const ANCHOR_COMPONENTS = 7;

interface Anchor {
  readonly axis: Vec3;
  readonly order: number;
  readonly strengths: Vec3;
}

interface Surface {
  readonly kind: 'MIRRORED' | 'HELD' | 'STORED';
  readonly anchor: Anchor;
  /** Where the anchor varies from cell to cell. */
  readonly field?: FieldSlot;
}

const MIRROR: Surface = { kind: 'MIRRORED', anchor: { axis: [0, 0, 1], order: 0, strengths: [-1, -1, -1] } };

/** Defines the anchoring of the six faces and of the solids. Gives the field of the wall's Q for each face of a cell. */
export function addWalls(
  builder: ProgramBuilder,
  { scenario, energy, transport, stiffness }: Physics,
  units: LatticeUnits,
  scene?: GridScene,
): (FieldSlot | undefined)[] {
  const { grid } = builder;
  const assets = scene?.assets ?? new Map();
  const anchorOf = (anchoring: Anchoring, axis: Vec3, areaShare = 1): Anchor => {
    const surface = surfaceEnergyOf(anchoring, energy.order);
    if (!surface) return MIRROR.anchor;
    const inLattice = (strength: number): number => (strength * areaShare) / (units.stress * units.length);
    const strengths = vec3((m) => Math.min(2 * INFINITE_STRENGTH, inLattice(surface.strengths[m])));
    return { axis, order: surface.order, strengths };
  };
  const varying = (anchors: () => [number, Anchor][]): Surface => {
    const field = builder.allocate(ANCHOR_COMPONENTS, () => {
      const data = new Float64Array(ANCHOR_COMPONENTS * cellCount(grid));
      for (const [cell, { axis, order, strengths }] of anchors()) {
        data.set([...axis, order, ...strengths], ANCHOR_COMPONENTS * cell);
      }
      return data;
    });
    return { ...MIRROR, kind: 'STORED', field };
  };
  const surfaceOf = (face: Face | undefined): Surface => {
    if (face?.condition.kind !== 'wall' || face.condition.anchoring.kind === 'zero-gradient') return MIRROR;
    const { anchoring } = face.condition;
    const normal = inwardNormal(face);
    const easyAxis = () => easyAxisOf(anchoring, `${face.path}.anchoring`, grid, assets, face.axis);
    if (anchoring.kind === 'patterned') {
      return varying(() => {
        const axisAt = easyAxis();
        return cellsOnFace(grid, face).map(({ cell, point }) => [cell, anchorOf(anchoring, axisAt(point, normal))]);
      });
    }
    const anchor = anchorOf(anchoring, easyAxis()([0, 0, 0], normal));
    return { kind: Math.min(...anchor.strengths) > INFINITE_STRENGTH ? 'HELD' : 'STORED', anchor };
  };
  const solids = forEachSolidAxis(scene?.walls, (anchors) =>
    hasSolids(scenario)
      ? varying(() =>
          anchors.map(({ cell, anchoring, easyAxis, areaShare }) => [cell, anchorOf(anchoring, easyAxis, areaShare)]),
        )
      : MIRROR,
  );

  const faces = facesInOrder(scenario.boundaries).map(surfaceOf);
  const surfaces = [...faces, ...solids];
  const walls = faces.map(({ kind }, face) =>
    kind === 'STORED' || (hasSolids(scenario) && grid.cells[face >> 1] > 1) ? builder.allocate(5) : undefined,
  );
  builder.define({
    ONE_CELL_THICK: wgsl.array(grid.cells.map((cells) => wgsl.bool(cells === 1))),
    WALL_KIND: wgsl.array(surfaces.map(({ kind }) => kind)),
    ANCHOR_FIELD: wgsl.array(surfaces.map(({ field }) => wgsl.field(field))),
    EASY_AXIS: wgsl.array(surfaces.map(({ anchor }) => wgsl.vector(anchor.axis))),
    EASY_ORDER: wgsl.array(surfaces.map(({ anchor }) => wgsl.real(anchor.order))),
    STRENGTHS: wgsl.array(surfaces.map(({ anchor }) => wgsl.vector(anchor.strengths))),
    INFINITE_STRENGTH: wgsl.real(INFINITE_STRENGTH),
    WALL_ORDER: wgsl.array(walls.map(wgsl.field)),
    WALL_STIFFNESS: wgsl.real((2 * stiffness.greatestElastic) / (units.stress * units.length ** 2)),
    SURFACE_VISCOSITY: wgsl.real(
      scenario.dynamics.surfaceLength / (transport.mobility * units.viscosity * units.length),
    ),
  });
  return walls;
}
