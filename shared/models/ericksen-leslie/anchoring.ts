import type { FieldSlot } from '../../compute/program';
import type { Assets } from '../../core/assets';
import type { Problem } from '../../core/errors';
import { cellCount, type Grid } from '../../core/grid';
import type { Vec3 } from '../../core/vector';
import { coneCosine, easyAxisOf, strengthOf } from '../../physics/anchoring/easy-axes';
import type { Anchor } from '../../physics/anchoring/solid-anchors';
import type { Solids } from '../../physics/geometry/solids';
import type { Anchoring } from '../../scenario/anchoring';
import type { Face } from '../../scenario/boundaries';
import { CHANNEL_SURFACES, ownAnchoring } from '../../scenario/channel-faces';
import { type ProgramBuilder, wgsl } from '../../solvers/lattice/builder';
import { cellsOnFace, facesInOrder, inwardNormal } from '../../solvers/lattice/faces';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import { forEachSolidAxis, type SolidWalls } from '../../solvers/lattice/solid-walls';
import type { LatticeUnits, Steps } from '../../solvers/lattice/steps';
import type { EricksenLeslieScenario } from './schema';
import type { Signs } from './signs';
import { signFields, type WallSigns } from './signs/fields';

/** What the program needs that takes the whole grid to work out. */
export interface Scene {
  readonly assets: Assets;
  readonly solids?: Solids;
  readonly walls?: SolidWalls;
  readonly signs: Signs;
  readonly warnings: readonly Problem[];
  /** Unit vectors in the fluid, zero in solids. */
  readonly director: Float64Array;
}

/** The names in shaders/director/anchoring.wgsl. */
type Kind = 'MIRRORED' | 'FIXED' | 'SOFT';

/** Strengths in lattice units. The kernels take any from INFINITE_STRENGTH up as strong, and a negative one as a mirror. */
const INFINITE_STRENGTH = 1e12;
const STRONG = 2 * INFINITE_STRENGTH;
const MIRRORING = -1;
const MIRROR: Anchoring = { kind: 'zero-gradient' };

export interface Walls {
  /** The stored director of soft walls, for each face of a cell that may have one. */
  readonly directors: readonly (FieldSlot | undefined)[];
  readonly signs: WallSigns;
  /** κ of the saddle term that the dynamics include, in newtons. */
  readonly saddle: number;
  /** Whether some surface does work on the director, so that the dynamics descend no energy exactly. */
  readonly mirrors: boolean;
}

function kindOf(anchoring: Anchoring): Kind {
  const strength = strengthOf(anchoring);
  if (strength === undefined) return 'MIRRORED';
  return strength < Infinity || coneCosine(anchoring) < 1 ? 'SOFT' : 'FIXED';
}

function anchoringsOfSolids({ geometry: { channel, obstacles } }: EricksenLeslieScenario): Anchoring[] {
  const ofChannel =
    channel.kind === 'slab'
      ? []
      : [channel.anchoring, ...CHANNEL_SURFACES.flatMap((surface) => ownAnchoring(channel, surface) ?? [])];
  return [...ofChannel, ...obstacles.map(({ anchoring }) => anchoring)];
}

function kindOfSolids(scenario: EricksenLeslieScenario): Kind {
  const kinds = new Set(anchoringsOfSolids(scenario).map(kindOf));
  return kinds.size > 1 ? 'SOFT' : ([...kinds][0] ?? 'MIRRORED');
}

/** Whether every solid is made of flat walls, each with one easy axis. */
function hasPlainSolids(scenario: EricksenLeslieScenario): boolean {
  const { channel, obstacles } = scenario.geometry;
  const flat = obstacles.length === 0 && ['slab', 'duct', 't-junction', 'cross-junction'].includes(channel.kind);
  return flat && anchoringsOfSolids(scenario).every(({ kind }) => kind !== 'patterned');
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

/** What the kernels know of one face of the box, or of the solids along one axis. */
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

function faceSurface(builder: ProgramBuilder, face: Face | undefined, units: LatticeUnits, scene?: Scene): Surface {
  const { grid } = builder;
  const anchoring = face?.condition.kind === 'wall' ? face.condition.anchoring : MIRROR;
  const surface: Surface = {
    kind: kindOf(anchoring),
    axis: [0, 0, 1],
    cosine: coneCosine(anchoring),
    strength: latticeStrength(anchoring, units),
  };
  if (!face) return surface;
  const normal = inwardNormal(face);
  const easyAxis = () => easyAxisOf(anchoring, `${face.path}.anchoring`, grid, scene?.assets ?? new Map(), face.axis);
  if (anchoring.kind !== 'patterned') {
    return { ...surface, axis: easyAxis()([0, 0, 0], normal) };
  }
  const axisField = builder.allocate(3, () => {
    const axisAt = easyAxis();
    return sparse(grid, 3, cellsOnFace(grid, face), ({ point }) => axisAt(point, normal));
  });
  return { ...surface, axisField };
}

function solidSurface(builder: ProgramBuilder, kind: Kind, units: LatticeUnits, anchors: readonly Anchor[]): Surface {
  const field = (components: number, values: (anchor: Anchor) => readonly number[]): FieldSlot =>
    builder.allocate(components, () => sparse(builder.grid, components, anchors, values));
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
  const solidKind = kindOfSolids(scenario);
  const solids = forEachSolidAxis(scene?.walls, (anchors) => solidSurface(builder, solidKind, units, anchors));
  const surfaces = [...faces, ...solids];
  const meetsSolid = (face: number): boolean =>
    solidKind !== 'MIRRORED' && (scene?.walls?.byAxis[face >> 1].length ?? 0) > 0;
  const signs = signFields(
    builder,
    faces.map(({ kind }, face) => kind !== 'MIRRORED' || meetsSolid(face)),
    scene,
  );
  const directors = faces.map(({ kind }) =>
    kind === 'SOFT' || solidKind === 'SOFT' ? builder.allocate(3) : undefined,
  );
  const { k11, k22, k33, k24 } = scenario.material;
  // On a flat wall with one fixed director the saddle term is a constant, and is left out.
  const varies = faces.some(({ axisField }) => axisField) || (solidKind !== 'MIRRORED' && !hasPlainSolids(scenario));
  const saddle = varies || surfaces.some(({ kind }) => kind === 'SOFT') ? k22 - k24 : 0;
  // A bound on the elastic stiffness of a wall's director, with a tenth to spare.
  const wallStiffness = 1.1 * (k22 + Math.max(k11, k22, k33)) + Math.abs(saddle);
  const elasticUnit = units.stress * units.length ** 2;
  builder.define({
    ANCHORING_KIND: wgsl.array(surfaces.map(({ kind }) => kind)),
    EASY_AXIS: wgsl.array(surfaces.map(({ axis }) => wgsl.vector(axis))),
    EASY_AXIS_FIELD: wgsl.array(surfaces.map(({ axisField }) => wgsl.field(axisField))),
    CONE_COSINE: wgsl.array(surfaces.map(({ cosine }) => wgsl.real(cosine))),
    STRENGTH: wgsl.array(surfaces.map(({ strength }) => wgsl.real(strength))),
    STRENGTH_FIELD: wgsl.array(surfaces.map(({ strengthField }) => wgsl.field(strengthField))),
    INFINITE_STRENGTH: wgsl.real(INFINITE_STRENGTH),
    WALL_DIRECTOR: wgsl.array(directors.map(wgsl.field)),
    // A long step's stage lasts so long that a wall which lagged by one would act as a friction.
    WALL_ITERATIONS: wgsl.int(long ? 4 : 1),
    WALL_STIFFNESS: wgsl.real(wallStiffness / elasticUnit),
    SADDLE: wgsl.real(saddle / elasticUnit),
  });
  const mirroringFace = boxFaces.some((face, index) => face && faces[index].kind === 'MIRRORED');
  return { directors, signs, saddle, mirrors: mirroringFace || (hasSolids(scenario) && solidKind === 'MIRRORED') };
}
