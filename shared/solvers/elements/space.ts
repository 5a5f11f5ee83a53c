import { FrontalSolver } from '../../numerics/frontal';
import { basisAt, EDGES, functionCount } from './basis';
import { centresOf, type Point, pointIn, type TriangleMesh } from './triangles';

/**
 * Continuous functions on a mesh, with a degree for each element, and `block` of them side by side. Each hierarchical
 * function is one node, and the vertices' come first.
 */
export class Space {
  /** For each element, the node of each of its functions; −1 for those that an edge to a lower degree lacks. */
  readonly nodes: readonly Int32Array[];
  readonly nodeCount: number;
  private factorisation?: FrontalSolver;

  constructor(
    readonly mesh: TriangleMesh,
    readonly degrees: Uint8Array,
    readonly block: number,
  ) {
    const { triangles, vertexNodes, edges } = mesh;
    const edgeDegrees = new Uint8Array(mesh.edgeCount).fill(255);
    for (const [at, edge] of edges.entries())
      edgeDegrees[edge] = Math.min(edgeDegrees[edge], degrees[Math.floor(at / 3)]);
    let count = mesh.vertexCount;
    const edgeStarts = Int32Array.from(edgeDegrees, (degree) => {
      count += degree - 1;
      return count - (degree - 1);
    });
    this.nodes = Array.from(degrees, (degree, element) => {
      const nodes = [0, 1, 2].map((corner) => vertexNodes[triangles[3 * element + corner]]);
      for (let m = 2; m <= degree; m++) {
        for (const edge of edges.subarray(3 * element, 3 * element + 3))
          nodes.push(m <= edgeDegrees[edge] ? edgeStarts[edge] + m - 2 : -1);
        while (nodes.length < functionCount(m)) nodes.push(count++);
      }
      return Int32Array.from(nodes);
    });
    this.nodeCount = count;
  }

  get unknowns(): number {
    return this.block * this.nodeCount;
  }

  get solver(): FrontalSolver {
    this.factorisation ??= new FrontalSolver(this.nodes, centresOf(this.mesh), this.nodeCount, this.block);
    return this.factorisation;
  }

  /** The coefficients of another space on the same mesh, padded with zeros or cut short. */
  takeFrom(other: Space, x: Float64Array): Float64Array {
    const { block } = this;
    const taken = new Float64Array(this.unknowns);
    for (const [element, nodes] of this.nodes.entries()) {
      for (const [at, from] of other.nodes[element].entries()) {
        if (from >= 0 && nodes[at] >= 0) taken.set(x.subarray(block * from, block * (from + 1)), block * nodes[at]);
      }
    }
    return taken;
  }

  /** The coefficients that match a function at the vertices and, from degree 2, halfway along the edges. */
  interpolate(valueAt: (point: Point) => readonly number[]): Float64Array {
    const { mesh, block } = this;
    const x = new Float64Array(this.unknowns);
    const done = new Uint8Array(this.nodeCount);
    for (let vertex = mesh.vertexNodes.length - 1; vertex >= 0; vertex--) {
      x.set(valueAt([mesh.points[2 * vertex], mesh.points[2 * vertex + 1]]), block * mesh.vertexNodes[vertex]);
    }
    for (const [element, nodes] of this.nodes.entries()) {
      for (const [edge, [a, b]] of EDGES.entries()) {
        const node = nodes[3 + edge] ?? -1;
        if (node < 0 || done[node]++) continue;
        const middle = valueAt(pointIn(mesh, mesh.points, element, edge < 2 ? 0.5 : 0, edge > 0 ? 0.5 : 0));
        // The quadratic edge function is −½ there.
        x.set(
          middle.map((value, i) => x[block * nodes[a] + i] + x[block * nodes[b] + i] - 2 * value),
          block * node,
        );
      }
    }
    return x;
  }

  valueAt(x: Float64Array, element: number, s: number, t: number): number[] {
    const { block } = this;
    const [nodes, basis] = [this.nodes[element], basisAt(this.degrees[element], s, t)];
    const value = new Array<number>(block).fill(0);
    for (let a = 0; a < nodes.length; a++) {
      for (let i = 0; i < block && nodes[a] >= 0; i++) value[i] += basis[3 * a] * x[block * nodes[a] + i];
    }
    return value;
  }
}
