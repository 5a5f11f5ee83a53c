import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { scale, type Vec3, vectorAt } from '../../core/vector';
import type { Shape } from './shapes';
import { boundsOf } from './stl';

/** Skew to every axis and diagonal, so that rays from cell centres miss the edges of a regular mesh. */
const RAYS = [
  new Vector3(0.8017, 0.4931, 0.3378),
  new Vector3(-0.4127, 0.8353, -0.3631),
  new Vector3(-0.3089, -0.4513, 0.8372),
].map((direction) => direction.normalize());

const THICKNESS_SAMPLES = 200;

function treeOf(vertices: Float32Array): MeshBVH {
  return new MeshBVH(new BufferGeometry().setAttribute('position', new BufferAttribute(vertices, 3)));
}

function cornersOf(vertices: Float32Array, triangle: number): Vec3[] {
  return [0, 1, 2].map((corner) => vectorAt(vertices, 3 * triangle + corner));
}

/**
 * Whether a point is inside, by the vote of three rays. Counting crossings needs no consistent winding, and the vote
 * outlasts a small hole.
 */
function contains(tree: MeshBVH, point: Vector3): boolean {
  const vote = (direction: Vector3): boolean => tree.raycast(new Ray(point, direction), DoubleSide).length % 2 === 1;
  const first = vote(RAYS[0]);
  return first === vote(RAYS[1]) ? first : vote(RAYS[2]);
}

/** The depth of solid behind the surface, at its tenth percentile by area, so that sharp edges do not count as thin. */
function thicknessOf(tree: MeshBVH, vertices: Float32Array, nudge: number): number {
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
    if (!contains(tree, middle.clone().addScaledVector(inward, nudge))) inward.negate();
    const hit = tree.raycastFirst(new Ray(middle.addScaledVector(inward, nudge), inward), DoubleSide);
    while (covered > depths.length * share) depths.push(hit ? hit.distance + nudge : Infinity);
  }
  return depths.sort((a, b) => a - b)[Math.floor(depths.length / 10)] ?? 0;
}

/**
 * The inside of triangles that lie about the origin, with coordinates in multiples of `unit` metres. Triangles that fail
 * `isWall` still close the body, but no distance is measured to them.
 */
export function meshShape(vertices: Float32Array, unit: number, isWall?: (corners: Vec3[]) => boolean): Shape {
  const { size } = boundsOf(vertices);
  const whole = treeOf(vertices);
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
      return (contains(whole, point) ? -distance : distance) * unit;
    },
    halfSize: scale(size, unit / 2),
    thickness: thicknessOf(whole, vertices, Math.max(...size) * 1e-5) * unit,
  };
}
