import { EDGES } from './basis';

export type Point = readonly [number, number];

/** A rectangle with a corner at the origin. */
export interface Region {
  readonly size: Point;
  readonly periodic: readonly [boolean, boolean];
  readonly cornerRadius: number;
}

export interface BoundaryEdge {
  readonly element: number;
  /** Its index in `EDGES`. */
  readonly edge: number;
}

/**
 * Vertices are numbered by rows, and each triangle lists its own in rising order. So two triangles give a shared edge the
 * same direction, across a periodic face too, but a triangle may run either way round.
 */
export interface TriangleMesh {
  readonly region: Region;
  readonly points: Float64Array;
  readonly triangles: Int32Array;
  readonly elements: number;
  /** For each vertex, the number that it shares with its periodic images. */
  readonly vertexNodes: Int32Array;
  readonly vertexCount: number;
  /** Three for each triangle. */
  readonly edges: Int32Array;
  readonly edgeCount: number;
  readonly boundary: readonly BoundaryEdge[];
}

/** Points on opposite periodic faces must match exactly. */
export function connect(region: Region, places: readonly Point[], corners: ArrayLike<number>): TriangleMesh {
  const order = [...places.keys()].sort((a, b) => places[a][1] - places[b][1] || places[a][0] - places[b][0]);
  const rank = new Int32Array(order.length);
  for (const [at, vertex] of order.entries()) rank[vertex] = at;
  const points = Float64Array.from(order.flatMap((vertex) => places[vertex]));
  const triangles = Int32Array.from(corners, (vertex) => rank[vertex]);
  for (let at = 0; at < triangles.length; at += 3) triangles.subarray(at, at + 3).sort();

  const onFace = (vertex: number, axis: number, place: number): boolean =>
    region.periodic[axis] && points[2 * vertex + axis] === place;
  const images = [0, 1].map((axis) => {
    const along = (vertex: number): number => points[2 * vertex + 1 - axis];
    const low = new Map([...rank].filter((vertex) => onFace(vertex, axis, 0)).map((vertex) => [along(vertex), vertex]));
    return order.map((_, vertex) =>
      onFace(vertex, axis, region.size[axis]) ? (low.get(along(vertex)) ?? vertex) : vertex,
    );
  });
  const numberIn = (known: Map<number, number>, key: number): number =>
    known.get(key) ?? known.set(key, known.size).size - 1;
  const [vertices, pairs] = [new Map<number, number>(), new Map<number, number>()];
  const vertexNodes = rank.map((_, vertex) => numberIn(vertices, images[0][images[1][vertex]]));
  const edges = triangles.map((_, at) => {
    const [a, b] = EDGES[at % 3].map((corner) => triangles[at - (at % 3) + corner]);
    const image = images.find((across) => across[a] !== a && across[b] !== b);
    return numberIn(pairs, image ? image[a] * order.length + image[b] : a * order.length + b);
  });
  const uses = new Uint8Array(pairs.size);
  for (const edge of edges) uses[edge]++;
  const boundary = [...edges.keys()]
    .filter((at) => uses[edges[at]] === 1)
    .map((at) => ({ element: Math.floor(at / 3), edge: at % 3 }));
  return {
    region,
    points,
    triangles,
    elements: triangles.length / 3,
    vertexNodes,
    vertexCount: vertices.size,
    edges,
    edgeCount: pairs.size,
    boundary,
  };
}

/** The sides from an element's first corner to its second and its third: ∂x/∂s, ∂y/∂s, ∂x/∂t and ∂y/∂t. */
export function sidesOf(
  { triangles }: TriangleMesh,
  points: Float64Array,
  element: number,
): [number, number, number, number] {
  const a = 2 * triangles[3 * element];
  const b = 2 * triangles[3 * element + 1];
  const c = 2 * triangles[3 * element + 2];
  return [points[b] - points[a], points[b + 1] - points[a + 1], points[c] - points[a], points[c + 1] - points[a + 1]];
}

export function signedArea(mesh: TriangleMesh, points: Float64Array, element: number): number {
  const sides = sidesOf(mesh, points, element);
  return (sides[0] * sides[3] - sides[1] * sides[2]) / 2;
}

export function pointIn(mesh: TriangleMesh, points: Float64Array, element: number, s: number, t: number): Point {
  const [xs, ys, xt, yt] = sidesOf(mesh, points, element);
  const first = 2 * mesh.triangles[3 * element];
  return [points[first] + s * xs + t * xt, points[first + 1] + s * ys + t * yt];
}

/** The s and t of a point, which may lie outside the element. */
export function placeIn(mesh: TriangleMesh, points: Float64Array, element: number, x: number, y: number): Point {
  const [xs, ys, xt, yt] = sidesOf(mesh, points, element);
  const first = 2 * mesh.triangles[3 * element];
  const dx = x - points[first];
  const dy = y - points[first + 1];
  const determinant = xs * yt - ys * xt;
  return [(dx * yt - dy * xt) / determinant, (dy * xs - dx * ys) / determinant];
}

export function centresOf(mesh: TriangleMesh): Float64Array {
  const centres = new Float64Array(2 * mesh.elements);
  for (let element = 0; element < mesh.elements; element++)
    centres.set(pointIn(mesh, mesh.points, element, 1 / 3, 1 / 3), 2 * element);
  return centres;
}
