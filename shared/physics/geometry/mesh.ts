import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { add, scale, type Vec3, vectorAt } from '../../core/vector';
import type { Shape } from './shapes';
import { shellsOf } from './shells';
import { boundsOf } from './stl';

/** Skew to every axis and diagonal, so that rays from cell centres miss the edges of a regular mesh. */
const RAYS = [
  new Vector3(0.8017, 0.4931, 0.3378),
  new Vector3(-0.4127, 0.8353, -0.3631),
  new Vector3(-0.3089, -0.4513, 0.8372),
].map((direction) => direction.normalize());

const THICKNESS_SAMPLES = 200;
const NESTING_SAMPLES = 24;

function treeOf(vertices: Float32Array): MeshBVH {
  return new MeshBVH(new BufferGeometry().setAttribute('position', new BufferAttribute(vertices, 3)));
}

function cornersOf(vertices: Float32Array, triangle: number): Vec3[] {
  return [0, 1, 2].map((corner) => vectorAt(vertices, 3 * triangle + corner));
}

type Inside = (point: Vector3) => boolean;

/**
 * The shells that hold a point, by the vote of three rays. Counting crossings needs no consistent winding, and the vote
 * outlasts a small hole.
 */
function shellsAround(tree: MeshBVH, shellOf: Int32Array | undefined, point: Vector3): number[] {
  const vote = (direction: Vector3): number[] => {
    const odd = new Set<number>();
    for (const { face } of tree.raycast(new Ray(point, direction), DoubleSide)) {
      const shell = shellOf?.[Math.floor((face?.a ?? 0) / 3)] ?? 0;
      if (!odd.delete(shell)) odd.add(shell);
    }
    return [...odd].sort();
  };
  const first = vote(RAYS[0]);
  return String(first) === String(vote(RAYS[1])) ? first : vote(RAYS[2]);
}

/** Shells that overlap make their union, and one that lies wholly inside another is a cavity in it. */
function insideOf(tree: MeshBVH, vertices: Float32Array, onOverlap?: () => void): Inside {
  const shells = onOverlap && shellsOf(vertices);
  if (!shells || shells.count === 1) return (point) => shellsAround(tree, undefined, point).length > 0;
  const triangles = Array.from({ length: shells.count }, (): number[] => []);
  for (const [triangle, shell] of shells.shellOf.entries()) triangles[shell].push(triangle);
  // How many other shells hold each one whole, judged by points just off its corners.
  const depths = triangles.map((own, shell) => {
    const stride = Math.ceil(own.length / NESTING_SAMPLES);
    const corners = own.filter((_, at) => at % stride === 0).flatMap((triangle) => cornersOf(vertices, triangle));
    const middle = new Vector3(...scale(corners.reduce(add), 1 / corners.length));
    const holders = corners.map((corner) =>
      shellsAround(tree, shells.shellOf, new Vector3(...corner).lerp(middle, 1e-3)),
    );
    const whole = holders[0].filter((other) => other !== shell && holders.every((around) => around.includes(other)));
    return new Set(whole);
  });
  // Two copies of one shell each seem to hold the other.
  const depthOf = depths.map((holders, shell) => [...holders].filter((other) => !depths[other].has(shell)).length);
  return (point) => {
    const around = shellsAround(tree, shells.shellOf, point).map((shell) => depthOf[shell]);
    if (new Set(around).size < around.length) onOverlap();
    return around.length > 0 && Math.max(...around) % 2 === 0;
  };
}

/** The depth of solid behind the surface, at its tenth percentile by area, so that sharp edges do not count as thin. */
function thicknessOf(tree: MeshBVH, contains: Inside, vertices: Float32Array, nudge: number): number {
  const facet = new Triangle();
  const load = (triangle: number): Triangle => {
    const [a, b, c] = cornersOf(vertices, triangle);
    return facet.set(new Vector3(...a), new Vector3(...b), new Vector3(...c));
  };
  const areas = Float64Array.from({ length: vertices.length / 9 }, (_, triangle) => load(triangle).getArea());
  const share = areas.reduce((sum, area) => sum + area, 0) / THICKNESS_SAMPLES;
  const depths: number[] = [];
  let covered = 0;
  for (const [triangle, area] of areas.entries()) {
    covered += area;
    if (covered <= depths.length * share) continue;
    const middle = load(triangle).getMidpoint(new Vector3());
    const inward = facet.getNormal(new Vector3());
    if (!contains(middle.clone().addScaledVector(inward, nudge))) inward.negate();
    const hit = tree.raycastFirst(new Ray(middle.addScaledVector(inward, nudge), inward), DoubleSide);
    while (covered > depths.length * share) depths.push(hit ? hit.distance + nudge : Infinity);
  }
  return depths.sort((a, b) => a - b)[Math.floor(depths.length / 10)] ?? 0;
}

/**
 * The inside of triangles that lie about the origin, with coordinates in multiples of `unit` metres. Triangles that fail
 * `isWall` still close the body, but no distance is measured to them. A closed mesh has `onOverlap`, which is called
 * when a point is found in two shells that overlap.
 */
export function meshShape(
  vertices: Float32Array,
  unit: number,
  onOverlap?: () => void,
  isWall?: (corners: Vec3[]) => boolean,
): Shape {
  const { size } = boundsOf(vertices);
  const whole = treeOf(vertices);
  const contains = insideOf(whole, vertices, onOverlap);
  let walls: MeshBVH | undefined = whole;
  if (isWall) {
    const keep = Array.from({ length: vertices.length / 9 }, (_, triangle) => isWall(cornersOf(vertices, triangle)));
    walls = keep.includes(true) ? treeOf(vertices.filter((_, index) => keep[Math.floor(index / 9)])) : undefined;
  }
  const point = new Vector3();
  return {
    distance: (p) => {
      point.set(p[0] / unit, p[1] / unit, p[2] / unit);
      const distance = walls?.closestPointToPoint(point)?.distance ?? Math.max(...size);
      return (contains(point) ? -distance : distance) * unit;
    },
    halfSize: scale(size, unit / 2),
    thickness: thicknessOf(whole, contains, vertices, Math.max(...size) * 1e-5) * unit,
  };
}
