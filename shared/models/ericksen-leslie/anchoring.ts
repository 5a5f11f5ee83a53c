import type { FieldSlot } from '../../compute/program';
import type { Assets } from '../../core/assets';
import { cellCount } from '../../core/grid';
import { dot, scale, type Vec3, vectorAt } from '../../core/vector';
import { coneCosine, easyAxisOf, type SurfaceCell, strengthOf, surfaceCells } from '../../physics/anchoring/easy-axes';
import type { Solids } from '../../physics/geometry/solids';
import type { Anchoring } from '../../scenario/anchoring';
import type { Face } from '../../scenario/boundaries';
import { type ProgramBuilder, wgsl } from '../../solvers/lattice/builder';
import { cellsOnFace, facesInOrder, inwardNormal } from '../../solvers/lattice/faces';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import type { LatticeUnits } from '../../solvers/lattice/steps';
import type { EricksenLeslieScenario } from './schema';

/** What the program needs that takes the whole grid to work out. */
export interface Scene {
  readonly assets: Assets;
  readonly solids?: Solids;
  /** Unit vectors in the fluid, zero in solids. */
  readonly director: Float64Array;
}

/** The names in shaders/director/anchoring.wgsl. */
type Kind = 'MIRRORED' | 'FIXED' | 'FIXED_UNSIGNED' | 'SOFT';

const INFINITE_STRENGTH = 1e12;
const MIRROR: Anchoring = { kind: 'zero-gradient' };

export interface Walls {
  /** The stored director of soft walls, for each face of a cell that may have one. */
  readonly directors: readonly (FieldSlot | undefined)[];
  /** κ of the saddle term that the dynamics include, in newtons. */
  readonly saddle: number;
  /** Whether some surface does work on the director, so that the dynamics descend no energy exactly. */
  readonly mirrors: boolean;
}

function kindOf(anchoring: Anchoring, flat: boolean): Kind {
  const strength = strengthOf(anchoring);
  if (strength === undefined) return 'MIRRORED';
  if (strength < Infinity || coneCosine(anchoring) < 1) return 'SOFT';
  return flat && anchoring.kind !== 'patterned' ? 'FIXED' : 'FIXED_UNSIGNED';
}

function kindOfSolids(scenario: EricksenLeslieScenario): Kind {
  if (!hasSolids(scenario)) return 'MIRRORED';
  const { channel, obstacles } = scenario.geometry;
  const parts = [...(channel && 'anchoring' in channel ? [channel] : []), ...obstacles];
  const kinds = new Set(parts.map(({ anchoring }) => kindOf(anchoring, false)));
  return kinds.size === 1 ? [...kinds][0] : 'SOFT';
}

/** A field that is zero but for the given cells. */
function sparse(size: number, components: number, entries: readonly [number, readonly number[]][]): Float64Array {
  const data = new Float64Array(size * components);
  for (const [cell, values] of entries) data.set(values, components * cell);
  return data;
}

/** Defines the anchoring of the six faces and of the solids. Without a scene, only the fields' sizes are right. */
export function addAnchoring(
  builder: ProgramBuilder,
  scenario: EricksenLeslieScenario,
  units: LatticeUnits,
  scene?: Scene,
): Walls {
  const { grid } = builder;
  const cells = cellCount(grid);
  const assets = scene?.assets ?? new Map();
  const latticeStrength = (anchoring: Anchoring, areaShare = 1): number => {
    const strength = strengthOf(anchoring);
    if (strength === undefined) return -1;
    return Math.min(2 * INFINITE_STRENGTH, (strength * areaShare) / (units.stress * units.length));
  };

  const describeFace = (face: Face | undefined) => {
    const anchoring = face?.condition.kind === 'wall' ? face.condition.anchoring : MIRROR;
    const described = { kind: kindOf(anchoring, true), anchoring, axis: [0, 0, 1] as Vec3, field: undefined };
    if (!face) return described;
    const normal = inwardNormal(face);
    const easyAxis = () => easyAxisOf(anchoring, `${face.path}.anchoring`, grid, assets, face.axis);
    if (anchoring.kind === 'patterned') {
      const field = builder.allocate(3, () => {
        const axisAt = easyAxis();
        const entries = cellsOnFace(grid, face).map(({ cell, point }): [number, Vec3] => [cell, axisAt(point, normal)]);
        return sparse(cells, 3, entries);
      });
      return { ...described, field };
    }
    // The director is a vector to the solver, so a whole face takes the one sign that most of its cells start with.
    const axis = easyAxis()([0, 0, 0], normal);
    const votes = scene ? cellsOnFace(grid, face).map(({ cell }) => dot(axis, vectorAt(scene.director, cell))) : [];
    const agreement = votes.reduce((sum, vote) => sum + vote, 0);
    const sign = Math.abs(agreement) > 1e-6 * votes.length ? agreement : dot(axis, [1, 1.1, 1.21]);
    return { ...described, axis: scale(axis, sign < 0 ? -1 : 1) };
  };
  const faces = facesInOrder(scenario.boundaries).map(describeFace);

  const solidKind = kindOfSolids(scenario);
  let surface: SurfaceCell[] | undefined;
  const solidField = (components: number, values: (cell: SurfaceCell) => readonly number[]): FieldSlot =>
    builder.allocate(components, () => {
      surface ??= scene?.solids ? surfaceCells(grid, scene.solids, assets) : [];
      return sparse(
        cells,
        components,
        surface.map((cell) => [cell.cell, values(cell)]),
      );
    });
  const solidAxis = solidKind === 'MIRRORED' ? undefined : solidField(3, ({ easyAxis }) => easyAxis);
  const solidStrength =
    solidKind === 'SOFT'
      ? solidField(2, ({ anchoring, areaShare }) => [latticeStrength(anchoring, areaShare), coneCosine(anchoring)])
      : undefined;
  const directors = faces.map(({ kind }) =>
    kind === 'SOFT' || solidKind === 'SOFT' ? builder.allocate(3) : undefined,
  );

  const kinds = [...faces.map(({ kind }) => kind), solidKind];
  const { k11, k22, k33, k24 } = scenario.material;
  const saddle = kinds.includes('SOFT') || kinds.includes('FIXED_UNSIGNED') ? k22 - k24 : 0;
  const elasticUnit = units.stress * units.length ** 2;
  builder.define({
    ANCHORING_KIND: wgsl.array(kinds),
    EASY_AXIS: wgsl.array([...faces.map(({ axis }) => wgsl.vector(axis)), 'vec3f()']),
    EASY_AXIS_FIELD: wgsl.array([...faces.map(({ field }) => field), solidAxis].map(wgsl.field)),
    CONE_COSINE: wgsl.array([...faces.map(({ anchoring }) => coneCosine(anchoring)), 1].map(wgsl.real)),
    STRENGTH: wgsl.array(
      [...faces.map(({ anchoring }) => latticeStrength(anchoring)), 2 * INFINITE_STRENGTH].map(wgsl.real),
    ),
    SOLID_STRENGTH: wgsl.field(solidStrength),
    INFINITE_STRENGTH: wgsl.real(INFINITE_STRENGTH),
    WALL_DIRECTOR: wgsl.array(directors.map(wgsl.field)),
    WALL_STIFFNESS: wgsl.real((1.1 * (k22 + Math.max(k11, k22, k33)) + Math.abs(saddle)) / elasticUnit),
    SADDLE: wgsl.real(saddle / elasticUnit),
  });
  const mirroringFace = facesInOrder(scenario.boundaries).some((face, i) => face && kinds[i] === 'MIRRORED');
  return { directors, saddle, mirrors: mirroringFace || (hasSolids(scenario) && solidKind === 'MIRRORED') };
}
