import { Space } from './space';
import { placeIn, pointIn, sidesOf, signedArea, type TriangleMesh } from './triangles';

/** In one move no vertex crosses more than this share of an element, and no element keeps less than this share of its area. */
const LONGEST_MOVE = 0.4;
const LEAST_AREA_KEPT = 0.5;
/** No element shrinks below this share of its area in the reference mesh. */
const LEAST_AREA = 1e-5;
const HOLDING = 1e12;

/**
 * Moves the vertices of a regular mesh by Winslow's gradient flow, τ ∂ξ/∂t = P ∇·(∇ξ/w), for each reference coordinate ξ.
 * Vertices slide along the sides of the region, periodic ones included.
 */
export class Mover {
  private readonly space: Space;

  constructor(private readonly mesh: TriangleMesh) {
    this.space = new Space(mesh, new Uint8Array(mesh.elements).fill(1), 1);
  }

  /** The least signed area of an element, as a share of that in the reference mesh. */
  smallestShare(points: Float64Array): number {
    const { mesh } = this;
    return this.space.nodes.reduce(
      (least, _, e) => Math.min(least, signedArea(mesh, points, e) / signedArea(mesh, mesh.points, e)),
      Infinity,
    );
  }

  /** Where the vertices are after a time of `span` τ, with the weight w of each element held. */
  move(points: Float64Array, weights: Float64Array, span: number): Float64Array {
    const { mesh } = this;
    const shifts = [0, 1].map((axis) => this.shiftAlong(axis, points, weights, span));
    const cell = [0, 1].map((axis) =>
      Math.max(
        ...sidesOf(mesh, mesh.points, 0)
          .filter((_, at) => at % 2 === axis)
          .map(Math.abs),
      ),
    );
    const longest = shifts[0].reduce(
      (most, x, node) => Math.max(most, Math.abs(x) / cell[0], Math.abs(shifts[1][node]) / cell[1]),
      0,
    );
    const shares = new Float64Array(mesh.vertexCount).fill(Math.min(1, LONGEST_MOVE / longest));
    for (let attempt = 0; attempt < 30; attempt++) {
      const moved = this.pulledBack(points, shifts, shares);
      const crushed = this.space.nodes.filter((_, element) => {
        const [now, before, reference] = [moved, points, mesh.points].map((places) =>
          signedArea(mesh, places, element),
        );
        return now / before < LEAST_AREA_KEPT || (now / reference < LEAST_AREA && now / before < 1 - 1e-9);
      });
      if (crushed.length === 0) return moved;
      for (const node of new Set(crushed.flatMap((nodes) => [...nodes]))) shares[node] *= attempt < 4 ? 0.5 : 0;
    }
    return points;
  }

  /** One step of backward Euler for a reference coordinate, with linear elements on the mesh as it stands. */
  private shiftAlong(axis: number, points: Float64Array, weights: Float64Array, span: number): Float64Array {
    const { mesh, space } = this;
    const { size } = mesh.region;
    const right = new Float64Array(mesh.vertexCount);
    const matrix = new Float64Array(9);
    const held = new Set<number>();
    space.solver.factorise((element) => {
      const [xs, ys, xt, yt] = sidesOf(mesh, points, element);
      const area = Math.abs(signedArea(mesh, points, element));
      const slopes = [
        [ys - yt, xt - xs],
        [yt, -xt],
        [-ys, xs],
      ];
      const corners = mesh.triangles.subarray(3 * element, 3 * element + 3);
      const product = (a: number, b: number): number =>
        (slopes[a][0] * slopes[b][0] + slopes[a][1] * slopes[b][1]) / (4 * area * weights[element]);
      const form = (along: number, a: number): number =>
        [0, 1, 2].reduce((all, b) => all + product(a, b) * mesh.points[2 * corners[b] + along], 0);
      // P = 1/√(a² + c²), where a and c are |∇ξ|²/w for the two coordinates.
      const [first, second] = [0, 1].map((along) =>
        [0, 1, 2].reduce((all, a) => all + form(along, a) * mesh.points[2 * corners[a] + along], 0),
      );
      const mass = Math.hypot(first, second) / (3 * span * Math.min(...size) ** 2);
      for (const [a, node] of space.nodes[element].entries()) {
        for (let b = 0; b < 3; b++) matrix[3 * a + b] = product(a, b) + (a === b ? mass : 0);
        right[node] -= form(axis, a);
        if (mesh.points[2 * corners[a] + axis] % size[axis] !== 0) continue;
        matrix[4 * a] *= HOLDING;
        held.add(node);
      }
      return matrix;
    });
    return space.solver.solve(right).map((shift, node) => (held.has(node) ? 0 : shift));
  }

  /** Each vertex goes to the place whose reference coordinates are about to become its own. */
  private pulledBack(points: Float64Array, shifts: readonly Float64Array[], shares: Float64Array): Float64Array {
    const { mesh } = this;
    const [moved, depths] = [points.slice(), new Float64Array(points.length / 2).fill(-Infinity)];
    mesh.triangles.forEach((vertex, at) => {
      const [element, node] = [Math.floor(at / 3), mesh.vertexNodes[vertex]];
      const [x, y] = [0, 1].map((axis) => mesh.points[2 * vertex + axis] - shares[node] * shifts[axis][node]);
      const [s, t] = placeIn(mesh, mesh.points, element, x, y);
      if (Math.min(s, t, 1 - s - t) <= depths[vertex]) return;
      depths[vertex] = Math.min(s, t, 1 - s - t);
      moved.set(pointIn(mesh, points, element, s, t), 2 * vertex);
    });
    return moved.map((place, at) => (mesh.points[at] % mesh.region.size[at % 2] === 0 ? mesh.points[at] : place));
  }
}
