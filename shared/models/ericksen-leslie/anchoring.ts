import type { FieldSlot } from '../../compute/program';
import type { Assets } from '../../core/assets';
import { cellCount, type Grid } from '../../core/grid';
import { dot, scale, TIE_BREAKER, type Vec3, vectorAt } from '../../core/vector';
import { coneCosine, easyAxisOf, type SurfaceCell, strengthOf, surfaceCells } from '../../physics/anchoring/easy-axes';
import type { Solids } from '../../physics/geometry/solids';
import type { Anchoring } from '../../scenario/anchoring';
import type { Face } from '../../scenario/boundaries';
import { type ProgramBuilder, wgsl } from '../../solvers/lattice/builder';
import { cellsOnFace, facesInOrder, inwardNormal } from '../../solvers/lattice/faces';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import type { LatticeUnits, Steps } from '../../solvers/lattice/steps';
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

/** Strengths in lattice units. The kernels take any from INFINITE_STRENGTH up as strong, and a negative one as a mirror. */
const INFINITE_STRENGTH = 1e12;
const STRONG = 2 * INFINITE_STRENGTH;
const MIRRORING = -1;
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
function sparse<Entry extends { readonly cell: number }>(
  grid: Grid,
  components: number,
  entries: readonly Entry[],
  values: (entry: Entry) => readonly number[],
): Float64Array {
  const data = new Float64Array(cellCount(grid) * components);
  for (const entry of entries) data.set(values(entry), components * entry.cell);
  return data;
}

/** What the kernels know of one face of the box, or of all the solids. */
interface Surface {
  readonly kind: Kind;
  readonly axis: Vec3;
  /** Takes the place of `axis` where that varies from cell to cell. */
  readonly axisField?: FieldSlot;
  readonly cosine: number;
  readonly strength: number;
  /** Takes the place of `strength` and `cosine` where those vary. */
  readonly strengthField?: FieldSlot;
}

/** W in lattice units. */
function latticeStrength(anchoring: Anchoring, units: LatticeUnits, areaShare = 1): number {
  const strength = strengthOf(anchoring);
  return strength === undefined ? MIRRORING : Math.min(STRONG, (strength * areaShare) / (units.stress * units.length));
}

/** The director is a vector to the solver, so a whole face takes the one sign that most of its cells start with. */
function signedAxis(axis: Vec3, grid: Grid, face: Face, scene?: Scene): Vec3 {
  const votes = scene ? cellsOnFace(grid, face).map(({ cell }) => dot(axis, vectorAt(scene.director, cell))) : [];
  const agreement = votes.reduce((sum, vote) => sum + vote, 0);
  const sign = Math.abs(agreement) > 1e-6 * votes.length ? agreement : dot(axis, TIE_BREAKER);
  return scale(axis, sign < 0 ? -1 : 1);
}

function faceSurface(builder: ProgramBuilder, face: Face | undefined, units: LatticeUnits, scene?: Scene): Surface {
  const { grid } = builder;
  const anchoring = face?.condition.kind === 'wall' ? face.condition.anchoring : MIRROR;
  const surface: Surface = {
    kind: kindOf(anchoring, true),
    axis: [0, 0, 1],
    cosine: coneCosine(anchoring),
    strength: latticeStrength(anchoring, units),
  };
  if (!face) return surface;
  const normal = inwardNormal(face);
  const easyAxis = () => easyAxisOf(anchoring, `${face.path}.anchoring`, grid, scene?.assets ?? new Map(), face.axis);
  if (anchoring.kind !== 'patterned') {
    return { ...surface, axis: signedAxis(easyAxis()([0, 0, 0], normal), grid, face, scene) };
  }
  const axisField = builder.allocate(3, () => {
    const axisAt = easyAxis();
    return sparse(grid, 3, cellsOnFace(grid, face), ({ point }) => axisAt(point, normal));
  });
  return { ...surface, axisField };
}

function solidSurface(builder: ProgramBuilder, kind: Kind, units: LatticeUnits, scene?: Scene): Surface {
  const { grid } = builder;
  let cells: SurfaceCell[] | undefined;
  const field = (components: number, values: (cell: SurfaceCell) => readonly number[]): FieldSlot =>
    builder.allocate(components, () => {
      cells ??= scene?.solids ? surfaceCells(grid, scene.solids, scene.assets) : [];
      return sparse(grid, components, cells, values);
    });
  const uniform: Surface = { kind, axis: [0, 0, 0], cosine: 1, strength: STRONG };
  if (kind === 'MIRRORED') return uniform;
  const axisField = field(3, ({ easyAxis }) => easyAxis);
  if (kind !== 'SOFT') return { ...uniform, axisField };
  const strengthField = field(2, ({ anchoring, areaShare }) => [
    latticeStrength(anchoring, units, areaShare),
    coneCosine(anchoring),
  ]);
  return { ...uniform, axisField, strengthField };
}

/** Defines the anchoring of the six faces and of the solids. Without a scene, only the fields' sizes are right. */
export function addAnchoring(
  builder: ProgramBuilder,
  scenario: EricksenLeslieScenario,
  { units, long }: Steps,
  scene?: Scene,
): Walls {
  const boxFaces = facesInOrder(scenario.boundaries);
  const faces = boxFaces.map((face) => faceSurface(builder, face, units, scene));
  const solids = solidSurface(builder, kindOfSolids(scenario), units, scene);
  const surfaces = [...faces, solids];
  const directors = faces.map(({ kind }) =>
    kind === 'SOFT' || solids.kind === 'SOFT' ? builder.allocate(3) : undefined,
  );
  const { k11, k22, k33, k24 } = scenario.material;
  // On a flat wall with one fixed director the saddle term is a constant, and is left out.
  const saddle = surfaces.some(({ kind }) => kind === 'SOFT' || kind === 'FIXED_UNSIGNED') ? k22 - k24 : 0;
  // A bound on the elastic stiffness of a wall's director, with a tenth to spare.
  const wallStiffness = 1.1 * (k22 + Math.max(k11, k22, k33)) + Math.abs(saddle);
  const elasticUnit = units.stress * units.length ** 2;
  builder.define({
    ANCHORING_KIND: wgsl.array(surfaces.map(({ kind }) => kind)),
    EASY_AXIS: wgsl.array(surfaces.map(({ axis }) => wgsl.vector(axis))),
    EASY_AXIS_FIELD: wgsl.array(surfaces.map(({ axisField }) => wgsl.field(axisField))),
    CONE_COSINE: wgsl.array(surfaces.map(({ cosine }) => wgsl.real(cosine))),
    STRENGTH: wgsl.array(surfaces.map(({ strength }) => wgsl.real(strength))),
    SOLID_STRENGTH: wgsl.field(solids.strengthField),
    INFINITE_STRENGTH: wgsl.real(INFINITE_STRENGTH),
    WALL_DIRECTOR: wgsl.array(directors.map(wgsl.field)),
    // A long step's stage lasts so long that a wall which lagged by one would act as a friction.
    WALL_ITERATIONS: wgsl.int(long ? 4 : 1),
    WALL_STIFFNESS: wgsl.real(wallStiffness / elasticUnit),
    SADDLE: wgsl.real(saddle / elasticUnit),
  });
  const mirroringFace = boxFaces.some((face, index) => face && faces[index].kind === 'MIRRORED');
  return { directors, saddle, mirrors: mirroringFace || (hasSolids(scenario) && solids.kind === 'MIRRORED') };
}
