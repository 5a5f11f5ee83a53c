import { boxSize } from '../../../core/box';
import { forEachCell } from '../../../core/grid';
import { add, dot, length, normalise, scale, subtract, type Vec3, vec3 } from '../../../core/vector';
import { seededRandom } from '../../../numerics/random';
import type { SolidPart } from '../../../physics/geometry/solids';
import type { Anchoring } from '../../../scenario/anchoring';
import type { Face } from '../../../scenario/boundaries';
import { inwardNormal } from '../../../solvers/lattice/faces';
import type { Layout } from './layout';
import type { ParticleScheme } from './scheme';

/** A surface of the liquid crystal, where a particle lies on it. */
export interface Contact {
  /** The key of the face or the solid. */
  readonly path: string;
  readonly anchoring: Anchoring;
  /** Into the fluid. */
  readonly normal: Vec3;
  readonly area: number;
  readonly face?: Face;
}

export interface Particle {
  /** Its place in the layout's rows. */
  readonly site: Vec3;
  readonly position: Vec3;
  /** The distance to its neighbours along each axis. */
  readonly spacing: Vec3;
  /** Its share of the medium on either side. */
  readonly volume: number;
  /** The distance from the nearest solid: negative inside, and 0 on its surface. */
  readonly clearance: number;
  /** The faces of the box that it lies on. */
  readonly faces: readonly Face[];
  readonly contacts: readonly Contact[];
  /** The sum over those surfaces and faces of ν/δ, with δ half a layer's depth. Missing away from all of them. */
  readonly facing?: Vec3;
  /** The same seen from within the solids. */
  readonly solidFacing?: Vec3;
}

export interface Cloud extends Layout {
  /** Those of the liquid crystal and its surfaces come first, then those inside solids. */
  readonly particles: readonly Particle[];
  readonly fluidCount: number;
  /** The signed distance from the nearest solid. */
  clearanceAt(position: Vec3): number;
}

interface Union {
  distance(position: Vec3): number;
  slope(position: Vec3, free: readonly number[]): Vec3;
}

interface Landing {
  readonly position: Vec3;
  readonly normal: Vec3;
}

const PROJECTIONS = 4;
/** An edge is sharp if the normal turns by over 30° within this share of the spacing. */
const EDGE_REACH = 0.2;
const EDGE_COSINE = Math.cos(Math.PI / 6);

/** The solids as one body, with the slope of its distance along the axes on which a particle may move. */
function unionOf(parts: readonly SolidPart[], step: number): Union {
  const distance = (p: Vec3): number => parts.reduce((least, part) => Math.min(least, part.distance(p)), Infinity);
  const slope = (p: Vec3, free: readonly number[]): Vec3 =>
    vec3((axis) => {
      const shift = vec3((a) => (a === axis ? step : 0));
      return free.includes(axis) ? (distance(add(p, shift)) - distance(subtract(p, shift))) / (2 * step) : 0;
    });
  return { distance, slope };
}

/** The distance between layers of particles along the axis that a surface faces most, measured along its normal. */
const layerDepth = (normal: Vec3, spacing: Vec3): number => Math.max(...vec3((a) => Math.abs(normal[a]) * spacing[a]));

/** The point of a solid's surface that a particle moves to, if it is the nearest of its row. */
function landing(body: Union, start: Vec3, spacing: Vec3, free: readonly number[]): Landing | undefined {
  const distance = body.distance(start);
  if (Math.abs(distance) > Math.max(...spacing)) return undefined;
  // The bias settles a surface that lies midway between two particles.
  if (Math.abs(distance + 1e-6 * Math.min(...spacing)) > layerDepth(body.slope(start, free), spacing) / 2)
    return undefined;
  let position = start;
  for (let turn = 0; ; turn++) {
    const slope = body.slope(position, free);
    if (length(slope) < 0.3) return undefined;
    const normal = normalise(slope);
    if (turn === PROJECTIONS) return { position, normal };
    position = subtract(position, scale(normal, body.distance(position)));
  }
}

/** The normals of the faces that meet where a particle lies on a sharp edge. Elsewhere, its own normal. */
function sidesOf(body: Union, { position, normal }: Landing, spacing: Vec3, free: readonly number[]): Vec3[] {
  const sides: Vec3[] = [];
  for (const axis of free) {
    for (const sign of [-1, 1]) {
      const slope = body.slope(
        vec3((a) => position[a] + (a === axis ? sign * EDGE_REACH * spacing[a] : 0)),
        free,
      );
      const isFace = Math.abs(length(slope) - 1) < 0.01;
      if (isFace && [normal, ...sides].every((other) => dot(other, slope) < EDGE_COSINE)) sides.push(normalise(slope));
    }
  }
  return sides.length > 1 ? sides : [normal];
}

/** Lays out the particles, and moves those next to a solid's surface onto it. */
export function buildCloud(
  layout: Layout,
  allFaces: readonly Face[],
  parts: readonly SolidPart[],
  { jitter, seed }: Pick<ParticleScheme, 'jitter' | 'seed'>,
): Cloud {
  const { rows, axes, grid } = layout;
  const counts = vec3((axis) => rows[axis].places.length);
  const body = unionOf(parts, 1e-4 * Math.min(grid.spacing, ...vec3((a) => boxSize(grid)[a] / counts[a])));
  const random = seededRandom(seed);
  const [fluid, solid]: Particle[][] = [[], []];
  forEachCell({ cells: counts }, (_, ...site) => {
    const spacing = vec3((axis) => rows[axis].spacings[site[axis]]);
    const cell = spacing[0] * spacing[1] * spacing[2];
    const faces = allFaces.filter(({ axis, side }) => site[axis] === (side < 0 ? 0 : counts[axis] - 1));
    const free = axes.filter((axis) => !faces.some((face) => face.axis === axis));
    const shake = (axis: number): number => (free.some((a) => a === axis) ? jitter * (2 * random() - 1) : 0);
    const start = vec3((axis) => rows[axis].places[site[axis]] + shake(axis) * spacing[axis]);
    const landed = landing(body, start, spacing, free);
    const position = landed?.position ?? start;
    const found = landed ? 0 : body.distance(position);
    // A solid that only touches a face, or a particle that could not land, leaves it in the fluid.
    const clearance = landed || found < -1e-9 * grid.spacing ? found : Math.max(found, Number.MIN_VALUE);
    const volume = cell / 2 ** (faces.length + Number(clearance === 0));
    const contacts = faces.flatMap((face): Contact[] => {
      if (clearance < 0 || face.condition.kind !== 'wall') return [];
      const area = (2 * volume) / spacing[face.axis];
      return [{ path: face.path, anchoring: face.condition.anchoring, normal: inwardNormal(face), area, face }];
    });
    if (landed) {
      const { path, anchoring } = parts.reduce((a, b) => (b.distance(position) <= a.distance(position) ? b : a));
      const normals = sidesOf(body, landed, spacing, free);
      const area = (2 * volume) / (layerDepth(landed.normal, spacing) * normals.length);
      contacts.push(...normals.map((normal) => ({ path, anchoring, normal, area })));
    }
    const [facing, solidFacing] = [1, -1].map((medium) => {
      const normals = [...faces.map(inwardNormal), ...(landed ? [scale(landed.normal, medium)] : [])];
      const overDepths = normals.map((normal) => scale(normal, 2 / layerDepth(normal, spacing)));
      return normals.length > 0 ? overDepths.reduce(add) : undefined;
    });
    (clearance < 0 ? solid : fluid).push({
      site,
      position,
      spacing,
      volume,
      clearance,
      faces,
      contacts,
      facing,
      solidFacing,
    });
  });
  return { ...layout, particles: [...fluid, ...solid], fluidCount: fluid.length, clearanceAt: body.distance };
}
